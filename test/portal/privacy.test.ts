import { randomUUID } from 'node:crypto';
import { isIntrospectionType, isObjectType } from 'graphql';
import { afterAll, describe, expect, it } from 'vitest';
import { sql, startPortal, until } from '../support/index.js';
import { onLane, placeOn, plainCsv, SOUTH } from './lanes.js';
import { setUpRivals } from './rivals.js';
import { schema } from './schema.js';
import { ask, idNamesOf, isBlank, objectsIn } from './schema-walk.js';
import { act, advance, analyse, asItIs, importFiles, read, solve } from './steps.js';

const fieldsOf = (type) => Object.values(type.getFields());
const [QUERIES, MUTATIONS, SUBSCRIPTIONS] = [
  schema.getQueryType(),
  schema.getMutationType(),
  schema.getSubscriptionType(),
].map(fieldsOf);

/** All that may be known of a rival. Any other field of an object about one, and any other such object, is a leak. */
const PUBLIC = {
  Operator: ['id', 'name', 'fleets'],
  Fleet: ['id', 'name', 'operator', 'isOwn', 'electrification'],
  FleetPhase: ['phase', 'fleet', 'threshold', 'electrifiedShare', 'electricTruckCount', 'stationsUsedCount'],
  NetworkFleet: ['fleet'],
};
const FOR_ADMINISTRATORS = /Administrators only\.$/;
const SUMS_OVER_RIVALS = ['noWaitShare', 'sessions', 'energyKwhPerDay', 'busiestDayKwh', 'loadKwByHour'];
const ON_OWN_ACCOUNT = ['changePassword', 'createApiKey', 'revokeApiKey', 'markNoticesRead'];

const portal = await startPortal();
afterAll(() => portal.stop());
const { admin, north, south, viewer, plan, ownIds, toursIds, visibleIds, hiddenIds, secrets } = await setUpRivals(
  portal,
).catch(async (error) => {
  await portal.stop();
  throw error;
});

/** Every query, with every id that there is for it. */
function walk(idsByQuery, otherIds = {}) {
  return QUERIES.flatMap((field) => {
    const isById = idNamesOf(field).includes('id');
    const sources = isById ? (idsByQuery[field.name] ?? []).map((id) => ({ id })) : [{}];
    if (idNamesOf(field).includes('fleetId')) sources.push({ fleetId: south.fleetId });
    return sources.map((ids) => `{ ${ask(field, (name) => ({ ...ownIds, ...otherIds, ...ids })[name])} }`);
  });
}

/** The queries that lead to a truck's page, with the ids of the plan by tours. */
const walkByTours = () => walk({ truck: everyId().truck }, toursIds).filter((query) => /^{ trucks?\b/.test(query));

const everyId = () =>
  Object.fromEntries(QUERIES.map(({ name }) => [name, [...(visibleIds[name] ?? []), ...(hiddenIds[name] ?? [])]]));

async function answersTo(client, documents) {
  const answers = [];
  for (const document of documents) answers.push(await client.request(document));
  return answers;
}

const walks = new Map();
function walkOf(client) {
  if (!walks.has(client)) walks.set(client, answersTo(client, [...walk(everyId()), ...walkByTours()]));
  return walks.get(client);
}

function expectNoSecret(answer) {
  const text = typeof answer === 'string' ? answer : JSON.stringify(answer);
  expect(secrets.filter((secret) => text.includes(secret))).toEqual([]);
}

/** The same request with a hidden id and with an unused one in its place must get the same answer. */
async function expectLooksMissing(send, field, hidden) {
  for (const varied of idNamesOf(field)) {
    const request = (id) =>
      send(ask(field, (name) => (name === varied ? id : (ownIds[name] ?? ownIds.phaseId)), new Set(), 7));
    const missing = await request(randomUUID());
    expect(missing.errors?.[0]?.extensions?.code).not.toBe('INTERNAL_SERVER_ERROR');
    if (missing.errors?.[0]?.extensions?.code === 'FORBIDDEN') return;
    for (const id of [...hidden, 'no id at all']) {
      const answer = await request(id);
      expect({ ...answer, errors: answer.errors?.map(({ message }) => message) }, `${field.name}(${varied})`).toEqual({
        ...missing,
        errors: missing.errors?.map(({ message }) => message),
      });
    }
  }
}

async function allRows() {
  const tables = await sql(
    portal.databaseUrl,
    "select tablename from pg_tables where schemaname = 'public' and tablename <> 'sessions'",
  );
  const digests = tables.map(
    ({ tablename }) => `(select md5(string_agg(t::text, '' order by t::text)) from ${tablename} t) as ${tablename}`,
  );
  return sql(portal.databaseUrl, `select ${digests.join(', ')}`);
}

describe('the walk', () => {
  it('reaches every field of the schema, and finds every secret, for an administrator', async () => {
    const answers = await walkOf(admin);
    expect(answers.flatMap(({ errors = [] }) => errors.map(({ message }) => message))).toEqual(
      // The unsolved plan has no station to close.
      expect.not.arrayContaining([expect.not.stringContaining('no such station')]),
    );
    const reached = new Set(
      [...objectsIn(answers)].flatMap((object) => Object.keys(object).map((key) => `${object.__typename}.${key}`)),
    );
    const onlyFromMutations = [
      'Query',
      'Mutation',
      'Subscription',
      'Refusal',
      'Done',
      'AccountLink',
      'NewApiKey',
      'RangeChange',
      'TruckChange',
      'SiteListChange',
    ];
    const missed = Object.values(schema.getTypeMap())
      .filter((type) => isObjectType(type) && !isIntrospectionType(type) && !onlyFromMutations.includes(type.name))
      .flatMap((type) => fieldsOf(type).map(({ name }) => `${type.name}.${name}`))
      .filter((name) => !reached.has(name));
    expect(missed).toEqual([]);
    const text = JSON.stringify(answers);
    expect(secrets.filter((secret) => !text.includes(secret))).toEqual([hiddenIds.other[1]]);
  });
});

describe.each(['manager', 'viewer'])("an operator's %s", (role) => {
  const member = role === 'manager' ? north.manager : viewer;

  it('reads nothing private by any query', async () => {
    const answers = await walkOf(member);
    expect(answers.flatMap(({ errors = [] }) => errors.map(({ path, extensions }) => [path, extensions.code]))).toEqual(
      [[['invitations'], 'FORBIDDEN']],
    );
    expectNoSecret(answers);

    const leaks = new Set();
    const rivalTypes = new Set();
    for (const { __typename, ...object } of objectsIn(answers)) {
      const subjects = [object.id, object.fleetId, object.fleet?.id, object.operator?.id];
      const isRivals = subjects.includes(south.id) || subjects.includes(south.fleetId);
      if (isRivals) rivalTypes.add(__typename);
      const type = schema.getType(__typename);
      for (const [name, value] of Object.entries(object)) {
        const isForbidden =
          (isRivals && !PUBLIC[__typename]?.includes(name)) ||
          [type, type.getFields()[name]].some(({ description }) => FOR_ADMINISTRATORS.test(description)) ||
          (__typename === 'StationSize' && SUMS_OVER_RIVALS.includes(name));
        if (isForbidden && !isBlank(value)) leaks.add(`${__typename}.${name}`);
      }
      if (__typename === 'Phase') expect(object.status).not.toBe('DRAFT');
      if (__typename.endsWith('Connection')) expect(object.totalCount).toBe(object.nodes.length);
    }
    expect([...leaks]).toEqual([]);
    expect([...rivalTypes].sort()).toEqual(Object.keys(PUBLIC).sort());
  });

  it('gets nothing private in a download', async () => {
    const links = async (client) => [...objectsIn(await walkOf(client))].flatMap(({ url }) => url ?? []);
    const own = new Set(await links(member));
    const all = new Set(await links(admin));
    expect(own.size).toBeGreaterThan(15);
    expect(all.size).toBeGreaterThan(own.size + 15);
    for (const url of all) {
      const response = await member.fetch(url);
      const text = await response.text();
      expectNoSecret(text);
      expect(response.status, url).toBe(own.has(url) ? 200 : 404);
      if (own.has(url)) continue;
      expect(text).toBe(await (await member.fetch(url.replace(/[0-9a-f-]{36}/, randomUUID()))).text());
    }
  });
});

describe('what is foreign looks missing', () => {
  const hidden = () => Object.values(hiddenIds).flat();

  it('to every query, however deep the id is passed', async () => {
    for (const field of QUERIES)
      await expectLooksMissing((text) => north.manager.request(`{ ${text} }`), field, hidden());
    for (const [type, root, id] of [
      ['Truck', 'truck', ownIds.truckIds],
      ['Fleet', 'fleet', north.fleetId],
      ['Phase', 'phase', ownIds.phaseId],
    ]) {
      for (const field of fieldsOf(schema.getType(type))) {
        await expectLooksMissing(
          (text) => north.manager.request(`{ ${root}(id: "${id}") { ${text} } }`),
          field,
          hidden(),
        );
      }
    }
  });

  it('to every mutation, which then changes nothing', async () => {
    const before = await allRows();
    for (const field of MUTATIONS) {
      await expectLooksMissing((text) => north.manager.request(`mutation { ${text} }`), field, [
        ...hidden(),
        south.id,
        south.fleetId,
      ]);
    }
    expect(await allRows()).toEqual(before);
  });

  it('to every subscription', async () => {
    const events = async (text) => {
      const all = [];
      for await (const event of north.manager.subscribe(`subscription { ${text} }`)) all.push(event);
      expect(all).toHaveLength(1);
      return all[0];
    };
    for (const field of SUBSCRIPTIONS) await expectLooksMissing(events, field, [...hiddenIds.job, ...hiddenIds.solve]);
    expect(await events(`job(id: "${visibleIds.job[0]}") { status }`)).toMatchObject({
      data: { job: { status: 'SUCCEEDED' } },
    });
  });
});

describe('roles', () => {
  const forbiddenTo = async (client) => {
    const forbidden = [];
    for (const field of MUTATIONS.filter(({ name }) => !ON_OWN_ACCOUNT.includes(name))) {
      const { errors } = await client.request(`mutation { ${ask(field, () => randomUUID())} }`);
      if (errors?.[0].extensions.code === 'FORBIDDEN') forbidden.push(field.name);
    }
    return forbidden;
  };

  it('a viewer changes nothing but its own account', async () => {
    const before = await allRows();
    expect(await forbiddenTo(viewer)).toHaveLength(MUTATIONS.length - ON_OWN_ACCOUNT.length);
    expect((await viewer.upload({ name: 'logs.csv' }, plainCsv(SOUTH))).status).toBe(403);
    expect(await allRows()).toEqual(before);
  });

  it('a manager is refused just what the schema says is for administrators', async () => {
    const reserved = MUTATIONS.filter(({ description }) => FOR_ADMINISTRATORS.test(description));
    expect(await forbiddenTo(north.manager)).toEqual(reserved.map(({ name }) => name));
  });

  it.each([undefined, 'hw_no-such-key'])('a stranger with the key %s gets nothing', async (key) => {
    const stranger = portal.client(key);
    const before = await allRows();
    const changes = MUTATIONS.map((field) => `mutation { ${ask(field, (name) => ownIds[name] ?? plan.id)} }`);
    for (const answer of await answersTo(stranger, [...walk(everyId()), ...changes])) {
      expect(answer).toEqual({
        status: 401,
        errors: [expect.objectContaining({ extensions: { code: 'UNAUTHENTICATED' } })],
      });
    }
    for (const field of SUBSCRIPTIONS) {
      await expect(
        stranger.subscribe(`subscription { ${ask(field, () => visibleIds.job[0])} }`).next(),
      ).rejects.toThrow('401');
    }
    expect((await stranger.fetch(`/downloads/plans/${plan.id}/stations.csv`)).status).toBe(401);
    expect((await stranger.upload({ name: 'logs.csv' }, 'text')).status).toBe(401);
    expect(await allRows()).toEqual(before);
  });
});

it("nothing that an operator sees moves with a rival's private doings, or with the drafts", async () => {
  const view = () => answersTo(north.manager, [...walk(visibleIds), ...walkByTours()]);
  const before = await view();
  await importFiles(south, { 'new.csv': plainCsv([{ id: 'S-new', lane: 1, days: 3, firstDay: 20 }]) });
  await act(south.manager, 'updateFleet', { id: south.fleetId, range: { kind: 'BATTERY', batteryKwh: 540 } });
  await act(south.manager, 'setTruckPools', { truckIds: hiddenIds.truck, pool: 'Tankers' });
  // North is based in the same yard.
  await act(south.manager, 'setBaseChargers', { fleetId: south.fleetId, ...placeOn(0, 120), canHaveChargers: false });
  await act(south.manager, 'setTruckBases', { truckIds: hiddenIds.truck, base: { kind: 'NONE' } });
  await act(south.manager, 'removeListedSite', { id: hiddenIds.other[2] });
  await act(south.manager, 'answerPhase', { ...(await asItIs(admin, ownIds.phaseId)), verdict: 'ACCEPT' });
  await act(admin, 'updatePhase', { ...(await asItIs(admin, plan.phaseIds[2])), input: { threshold: 0.75 } });
  await act(admin, 'addPhase', { planId: plan.id });
  await solve(admin, plan.id);
  expect((await read(admin, 'plan', plan.id, 'phases { id }')).phases).toHaveLength(5);
  expect(await view()).toEqual(before);
});

it('a proposal that is solved again is gone from view, with all that was worked out of it', async () => {
  const [committed, proposed] = visibleIds.phase;
  const later = { phaseId: proposed, at: new Date().toISOString(), rebuildNetwork: true };
  await act(admin, 'scheduleSolve', later);
  await act(
    admin,
    'takeOffer',
    await until(async () => (await read(admin, 'plan', plan.id, 'offers { id }')).offers[0]),
  );
  await analyse(admin, { phaseId: proposed, kind: 'SIZING' });
  await advance(admin, toursIds.phaseId, 'withdrawPhase');
  const answers = await answersTo(north.manager, walk(visibleIds, { phaseId: committed }));
  const objects = [...objectsIn(answers)];
  const ofType = (name) => objects.filter(({ __typename }) => __typename === name);
  expect(new Set(ofType('Phase').map(({ id }) => id))).toEqual(new Set([committed]));
  expect(ofType('Analysis')).toEqual([]);
  expect(ofType('Pool')).toEqual([]);
  expect(new Set(ofType('Station').map(onLane))).toEqual(new Set(['0/60', '3/0']));
  expect(Math.max(...ofType('TrafficLine').map(({ electricPasses }) => electricPasses.length))).toBe(1);
  expect(
    ofType('Truck').find(({ name, outlook }) => name === 'N-two' && outlook).outlook.firstElectricPhase,
  ).toBeNull();
});
