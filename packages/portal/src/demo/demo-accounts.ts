import { apiKeys, secrets, users } from '@haulwatt/db';
import { InputError } from '@haulwatt/domain';
import { hashPassword } from 'better-auth/crypto';
import { and, eq } from 'drizzle-orm';
import { type Actor, actorOf } from '../core/access/actor.js';
import type { Portal } from '../core/portal.js';
import { createApiKey } from '../members/accounts/api-keys.js';
import { inviteUser } from '../members/accounts/invitations.js';
import { issueSetupLink } from '../members/accounts/links.js';
import { replacePassword } from '../members/accounts/passwords.js';
import { redeemLink } from '../members/accounts/redeem-link.js';
import { randomToken } from '../members/accounts/tokens.js';
import { USER_COLUMNS } from '../members/accounts/users.js';

const ADMIN_EMAIL = 'admin@demo.haulwatt.test';
const KEY_NAME = 'Demo';
const PASSWORD_LENGTH = 16;
/** Kept in the database, so that every process that serves the demo prints the same sign-ins. */
const SECRET_NAME = 'demo-accounts';

export interface DemoAccount {
  readonly role: Actor['role'];
  readonly email: string;
  readonly password: string;
  readonly apiKey: string;
}

async function findActor({ db }: Portal, email: string): Promise<Actor | undefined> {
  const [user] = await db.select(USER_COLUMNS).from(users).where(eq(users.email, email));
  return user && actorOf(user);
}

export async function ensureAdmin(portal: Portal): Promise<Actor> {
  const admin = await findActor(portal, ADMIN_EMAIL);
  if (admin !== undefined) return admin;
  const link = await issueSetupLink(portal);
  if (link === undefined) {
    throw new InputError(
      'This database holds a real portal, and the demo needs a data folder or a database of its own.',
    );
  }
  return redeemLink(portal, {
    token: link.token,
    name: 'Demo administrator',
    email: ADMIN_EMAIL,
    password: randomToken(),
  });
}

export async function ensureManager(
  portal: Portal,
  admin: Actor,
  operator: { readonly id: string; readonly name: string },
): Promise<Actor> {
  const email = `${operator.name.toLowerCase().replaceAll(' ', '-')}@demo.haulwatt.test`;
  const manager = await findActor(portal, email);
  if (manager !== undefined) return manager;
  const { token } = await inviteUser(portal, admin, { email, role: 'manager', operatorId: operator.id });
  return redeemLink(portal, { token, name: `${operator.name} manager`, password: randomToken() });
}

/** Undefined until the demo is whole. */
export async function storedAccounts({ db }: Portal): Promise<DemoAccount[] | undefined> {
  const [stored] = await db.select().from(secrets).where(eq(secrets.name, SECRET_NAME));
  return stored && JSON.parse(stored.value);
}

/** Gives each a new password and API key. This is the last step, and marks the demo as whole. */
export async function issueAccounts(portal: Portal, actors: readonly Actor[]): Promise<DemoAccount[]> {
  const accounts: DemoAccount[] = [];
  for (const actor of actors) {
    const password = randomToken().slice(0, PASSWORD_LENGTH);
    const hash = await hashPassword(password);
    await portal.db.transaction((tx) => replacePassword(tx, actor.userId, hash));
    await portal.db.delete(apiKeys).where(and(eq(apiKeys.userId, actor.userId), eq(apiKeys.name, KEY_NAME)));
    const { key } = await createApiKey(portal, actor, { name: KEY_NAME });
    accounts.push({ role: actor.role, email: actor.email, password, apiKey: key });
  }
  await portal.db.insert(secrets).values({ name: SECRET_NAME, value: JSON.stringify(accounts) });
  return accounts;
}
