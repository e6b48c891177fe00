import { credentials, type Database, sessions, users, verifications } from '@haulwatt/db';
import { SECONDS_PER_DAY } from '@haulwatt/domain';
import { drizzleAdapter } from 'better-auth/adapters/drizzle';
import { isAPIError } from 'better-auth/api';
import { betterAuth } from 'better-auth/minimal';
import { lt, sql } from 'drizzle-orm';
import type { Sessions } from '../../core/portal.js';
import { cookieSecret, hashOf } from './tokens.js';

const SESSION_DAYS = 14;

export async function openSessions(db: Database, publicUrl: string): Promise<Sessions> {
  const secret = await cookieSecret(db);
  const { api } = betterAuth({
    baseURL: publicUrl,
    secret,
    database: drizzleAdapter(db, {
      provider: 'pg',
      schema: { user: users, session: sessions, account: credentials, verification: verifications },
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
  });
  return {
    async signIn(email, password) {
      try {
        const { headers } = await api.signInEmail({ body: { email, password }, returnHeaders: true });
        await db.delete(sessions).where(lt(sessions.expiresAt, sql`now()`));
        return headers.getSetCookie();
      } catch (error) {
        if (isAPIError(error) && error.statusCode < 500) return undefined;
        throw error;
      }
    },
    async signOut(cookie) {
      const { headers } = await api.signOut({ headers: new Headers({ cookie }), returnHeaders: true });
      return headers.getSetCookie();
    },
    async find(cookie) {
      try {
        return (await api.getSession({ headers: new Headers({ cookie }) }))?.session;
      } catch (error) {
        // better-auth hides why it failed. If the database is away, this says so.
        await db.execute(sql`select 1`);
        throw error;
      }
    },
  };
}
