import { randomUUID } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import type { Data, TestPortal } from '../support/index.js';
import { allRows } from './rivals.js';
import { schema } from './schema.js';
import { ask, fieldsOf, idNamesOf, MUTATIONS, QUERIES, SUBSCRIPTIONS } from './schema-walk.js';

/** The part of the privacy test in which North's manager tries the ids of what it may not see. */
export function describeForeignIds(portal: TestPortal, { north, south, ownIds, visibleIds, hiddenIds }: Data): void {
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
        expect({ ...answer, errors: answer.errors?.map(({ message }) => message) }, `${field.name}(${varied})`).toEqual(
          {
            ...missing,
            errors: missing.errors?.map(({ message }) => message),
          },
        );
      }
    }
  }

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
      const before = await allRows(portal);
      for (const field of MUTATIONS) {
        await expectLooksMissing((text) => north.manager.request(`mutation { ${text} }`), field, [
          ...hidden(),
          south.id,
          south.fleetId,
        ]);
      }
      expect(await allRows(portal)).toEqual(before);
    });

    it('to every subscription', async () => {
      const events = async (text) => {
        const all = [];
        for await (const event of north.manager.subscribe(`subscription { ${text} }`)) all.push(event);
        expect(all).toHaveLength(1);
        return all[0];
      };
      for (const field of SUBSCRIPTIONS)
        await expectLooksMissing(events, field, [...hiddenIds.job, ...hiddenIds.solve]);
      expect(await events(`job(id: "${visibleIds.job[0]}") { status }`)).toMatchObject({
        data: { job: { status: 'SUCCEEDED' } },
      });
    });
  });
}
