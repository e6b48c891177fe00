import { isAPIError } from 'better-auth/api';
import { getSessionCookie } from 'better-auth/cookies';
import { constantTimeEqual, makeSignature } from 'better-auth/crypto';
import { betterAuth } from 'better-auth/minimal';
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
    async tokenIn(cookie) {
      const signed = getSessionCookie(new Headers({ cookie }), options.advanced);
      const [, token, signature] = /^(.+)\.([^.]+)$/.exec(signed ?? '') ?? [];
      if (token === undefined || signature === undefined) return undefined;
      return constantTimeEqual(signature, await makeSignature(token, options.secret)) ? token : undefined;
    },
  };
}
