import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import Provider from 'oidc-provider';
import { freePort } from '../../db/src/embedded/free-port.js';
import type { Environment } from './command.js';

const CLIENT_ID = 'haulwatt';
const FORM = `<!doctype html><html lang="en"><title>Provider</title><link rel="icon" href="data:,">
  <form method="post"><label>Address <input name="address"></label>
  <button>Continue</button> <button name="refuse" value="yes">Refuse</button></form>`;

export interface IdentityProvider {
  readonly url: string;
  /** The portal's settings for it. */
  readonly env: Environment;
  /** Addresses for which it does not vouch. */
  readonly unverified: Set<string>;
  /** Registers the portal as its client, and begins to listen. Until then the provider is down. */
  serve(portalUrl: string): Promise<void>;
  stop(): Promise<void>;
}

/** A real OpenID provider on loopback. Its page has the field Address, and believes whatever is typed there. */
export async function identityProvider(): Promise<IdentityProvider> {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const secret = randomUUID();
  const unverified = new Set<string>();
  const server = createServer();
  return {
    url,
    unverified,
    env: {
      HAULWATT_OIDC_ISSUER: url,
      HAULWATT_OIDC_CLIENT_ID: CLIENT_ID,
      HAULWATT_OIDC_CLIENT_SECRET: secret,
      HAULWATT_OIDC_NAME: 'Freight ID',
    },
    async serve(portalUrl) {
      const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
      const provider = new Provider(url, {
        clients: [
          { client_id: CLIENT_ID, client_secret: secret, redirect_uris: [`${portalUrl}/api/auth/callback/oidc`] },
        ],
        jwks: { keys: [privateKey.export({ format: 'jwk' })] },
        cookies: { keys: [secret] },
        claims: { email: ['email', 'email_verified'], profile: ['name'] },
        features: { devInteractions: { enabled: false } },
        ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
        findAccount: (_context, email) => ({
          accountId: email,
          claims: () => ({ sub: email, email, email_verified: !unverified.has(email), name: `Holder of ${email}` }),
        }),
      });
      const handle = provider.callback();
      server.on('request', async (request, response) => {
        if (!request.url?.startsWith('/interaction/')) return handle(request, response);
        if (request.method === 'GET') return response.setHeader('content-type', 'text/html').end(FORM);
        const form = new URLSearchParams(await text(request));
        if (form.has('refuse')) return provider.interactionFinished(request, response, { error: 'access_denied' });
        const accountId = form.get('address');
        const grant = new provider.Grant({ accountId, clientId: CLIENT_ID });
        grant.addOIDCScope('openid email profile');
        const result = { login: { accountId }, consent: { grantId: await grant.save() } };
        await provider.interactionFinished(request, response, result);
      });
      await once(server.listen(port, '127.0.0.1'), 'listening');
    },
    async stop() {
      server.close().closeAllConnections();
    },
  };
}
