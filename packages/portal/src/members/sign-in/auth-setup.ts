import {
  credentials,
  type Database,
  portalSettings,
  secondFactors,
  sessions,
  users,
  verifications,
} from '@haulwatt/db';
import { SECONDS_PER_DAY } from '@haulwatt/domain';
import type { BetterAuthOptions, BetterAuthPlugin } from 'better-auth';
import { drizzleAdapter } from 'better-auth/adapters/drizzle';
import { twoFactor } from 'better-auth/plugins/two-factor';
import { lt, sql } from 'drizzle-orm';
import { cookieSecret, hashOf, randomToken } from '../accounts/tokens.js';
import { newRecoveryCodes } from './recovery-codes.js';

const SESSION_DAYS = 14;
/** Counted in the database for each account, and so across addresses and servers. */
const WRONG_CODES = { maxFailedAttempts: 10, durationSeconds: 15 * 60 };

/** What every use of better-auth starts from, so that all share one kind of session. */
export interface AuthSetup {
  readonly db: Database;
  readonly publicUrl: string;
  readonly options: Omit<BetterAuthOptions, 'plugins'> & { readonly secret: string };
  readonly secondFactor: ReturnType<typeof twoFactor>;
}

export async function authSetup(db: Database, publicUrl: string): Promise<AuthSetup> {
  const secret = await cookieSecret(db);
  const options: AuthSetup['options'] = {
    appName: 'Haulwatt',
    baseURL: publicUrl,
    secret,
    database: drizzleAdapter(db, {
      provider: 'pg',
      schema: {
        user: users,
        session: sessions,
        account: credentials,
        verification: verifications,
        twoFactor: secondFactors,
      },
    }),
    user: { additionalFields: { role: { type: 'string', required: true, input: false } } },
    emailAndPassword: { enabled: true, disableSignUp: true },
    session: { expiresIn: SESSION_DAYS * SECONDS_PER_DAY, disableSessionRefresh: true },
    advanced: {
      database: { generateId: 'uuid' },
      // Browsers share cookies between the ports of a host, as when a demo runs beside a real portal.
      cookiePrefix: `haulwatt-${hashOf(secret).slice(0, 6)}`,
      // The API adds Secure to each cookie that travels by HTTPS, which only it can tell behind a proxy.
      useSecureCookies: false,
    },
    // Its messages may quote a query's parameters.
    logger: { disabled: true },
    telemetry: { enabled: false },
  };
  return { db, publicUrl, options, secondFactor: secondFactorPlugin(await secondFactorKey(db)) };
}

function secondFactorPlugin(key: string): AuthSetup['secondFactor'] {
  const plugin = twoFactor({
    // Whoever joined by single sign-on has no password to give.
    allowPasswordless: true,
    accountLockout: WRONG_CODES,
    backupCodeOptions: { customBackupCodesGenerate: newRecoveryCodes },
  });
  // Left alone, it encrypts with the cookie secret, and no second factor would outlive a restore.
  const encryption: Pick<BetterAuthPlugin, 'init'> = { init: () => ({ context: { secretConfig: key } }) };
  // Left alone, it asks for a code only after a password.
  const after = plugin.hooks.after.map(({ matcher, handler }) => ({
    matcher: (context: Parameters<typeof matcher>[0]) => matcher(context) || context.path === '/callback/:id',
    handler,
  }));
  return { ...plugin, ...encryption, hooks: { after } };
}

async function secondFactorKey(db: Database): Promise<string> {
  const key = randomToken();
  const [settings] = await db
    .insert(portalSettings)
    .values({ secondFactorKey: key })
    .onConflictDoUpdate({
      target: portalSettings.isOnlyRow,
      set: { secondFactorKey: sql`coalesce(${portalSettings.secondFactorKey}, ${key})` },
    })
    .returning();
  if (settings?.secondFactorKey == null) throw new Error('The key of the second factors was not stored.');
  return settings.secondFactorKey;
}

/** Sessions, and sign-ins that were left half done. */
export async function forgetExpired(db: Database): Promise<void> {
  for (const table of [sessions, verifications]) await db.delete(table).where(lt(table.expiresAt, sql`now()`));
}
