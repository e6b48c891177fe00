import { randomUUID } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import type { Data, TestPortal } from '../support/index.js';
import { plainCsv, SOUTH } from './lanes.js';
import { allRows } from './rivals.js';
import { answersTo, ask, FOR_ADMINISTRATORS, MUTATIONS, SUBSCRIPTIONS } from './schema-walk.js';

const ON_OWN_ACCOUNT = ['changePassword', 'createApiKey', 'revokeApiKey', 'markNoticesRead'];

/** The part of the privacy test in which each role tries everything. */
export function describeRoles(
  portal: TestPortal,
  { north, viewer, plan, ownIds, visibleIds }: Data,
  queries: readonly string[],
): void {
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
      const before = await allRows(portal);
      expect(await forbiddenTo(viewer)).toHaveLength(MUTATIONS.length - ON_OWN_ACCOUNT.length);
      expect((await viewer.upload({ name: 'logs.csv' }, plainCsv(SOUTH))).status).toBe(403);
      expect(await allRows(portal)).toEqual(before);
    });

    it('a manager is refused just what the schema says is for administrators', async () => {
      const reserved = MUTATIONS.filter(({ description }) => FOR_ADMINISTRATORS.test(description));
      expect(await forbiddenTo(north.manager)).toEqual(reserved.map(({ name }) => name));
    });

    it.each([undefined, 'hw_no-such-key'])('a stranger with the key %s gets nothing', async (key) => {
      const stranger = portal.client(key);
      const before = await allRows(portal);
      const changes = MUTATIONS.map((field) => `mutation { ${ask(field, (name) => ownIds[name] ?? plan.id)} }`);
      for (const answer of await answersTo(stranger, [...queries, ...changes])) {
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
      expect(await allRows(portal)).toEqual(before);
    });
  });
}
