import { isAPIError } from 'better-auth/api';
import { betterAuth } from 'better-auth/minimal';
import { sql } from 'drizzle-orm';
import type { Sessions } from '../../core/portal.js';
import { type AuthSetup, forgetExpired } from './auth-setup.js';

export function openSessions({ db, options, secondFactor }: AuthSetup): Sessions {
  const { api } = betterAuth({ ...options, plugins: [secondFactor] });
  return {
    async signIn(email, password) {
      try {
        const { headers, response } = await api.signInEmail({ body: { email, password }, returnHeaders: true });
        await forgetExpired(db);
        return { cookies: headers.getSetCookie(), needsCode: 'twoFactorRedirect' in response };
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
