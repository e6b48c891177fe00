import { apiKeys } from '@haulwatt/db';
import { InputError, parseInput } from '@haulwatt/domain';
import { and, asc, eq } from 'drizzle-orm';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.js';
import { hasId } from '../../core/access/id.js';
import { NotFoundError } from '../../core/access/refusals.js';
import { audit } from '../../core/audit/audit.js';
import { onlyRow } from '../../core/lookups/lookup.js';
import type { Portal } from '../../core/portal.js';
import { nameField } from './fields.js';
import { hashOf, randomToken } from './tokens.js';

const MAX_KEYS_A_USER = 100;
const PREFIX_LENGTH = 9;

export type ApiKey = Pick<typeof apiKeys.$inferSelect, 'id' | 'name' | 'prefix' | 'createdAt' | 'lastUsedAt'>;

const { id, name, prefix, createdAt, lastUsedAt } = apiKeys;
const COLUMNS = { id, name, prefix, createdAt, lastUsedAt };

/** The key acts with whatever rights its owner has at the time. It is shown this once. */
export async function createApiKey(
  { db }: Portal,
  actor: Actor,
  input: { name: string },
): Promise<ApiKey & { readonly key: string }> {
  const label = parseInput(z.object({ name: nameField }), input, 'API key').name;
  const key = `hw_${randomToken()}`;
  return db.transaction(async (tx) => {
    if ((await tx.$count(apiKeys, eq(apiKeys.userId, actor.userId))) >= MAX_KEYS_A_USER) {
      throw new InputError(`You have ${MAX_KEYS_A_USER} API keys already, so revoke one first.`, 'name');
    }
    const stored = await tx
      .insert(apiKeys)
      .values({ userId: actor.userId, name: label, prefix: key.slice(0, PREFIX_LENGTH), keyHash: hashOf(key) })
      .returning(COLUMNS);
    await audit(tx, actor, {
      action: 'api_key.create',
      summary: `Created the API key "${label}"`,
      operatorId: actor.operatorId,
    });
    return { ...onlyRow(stored), key };
  });
}

export function listApiKeys({ db }: Portal, actor: Actor): Promise<ApiKey[]> {
  return db.select(COLUMNS).from(apiKeys).where(eq(apiKeys.userId, actor.userId)).orderBy(asc(createdAt));
}

/** One's own key; an administrator may revoke anyone's. */
export async function revokeApiKey({ db }: Portal, actor: Actor, keyId: string): Promise<void> {
  const owned = actor.role === 'admin' ? undefined : eq(apiKeys.userId, actor.userId);
  await db.transaction(async (tx) => {
    const [key] = await tx
      .delete(apiKeys)
      .where(and(hasId(id, keyId), owned))
      .returning(COLUMNS);
    if (key === undefined) throw new NotFoundError('API key', 'id');
    await audit(tx, actor, {
      action: 'api_key.revoke',
      summary: `Revoked the API key "${key.name}"`,
      operatorId: actor.operatorId,
    });
  });
}
