import { parseInput } from '@haulwatt/domain';
import { describeLink, needsSetup, redeemLink } from '@haulwatt/portal';
import { json, type Request, type Response, Router } from 'express';
import { z } from 'zod';
import { callerOf } from './caller.js';
import { maxUploadBytes } from './file-routes.js';
import type { Api } from './options.js';
import { limitSignIns } from './rate-limits.js';
import { HttpRefusal } from './refusals.js';

const signInSchema = z.object({ email: z.string().trim(), password: z.string() });
const linkSchema = z.object({ token: z.string() });

/** All that a stranger can reach. */
export function accountRoutes({ portal, settings }: Api): Router {
  function answerWithCookies(request: Request, response: Response, cookies: readonly string[]): void {
    // Believing this header from anyone is safe: it can only make a cookie stricter.
    const secure = portal.publicUrl.startsWith('https:') || /^https\b/i.test(request.get('x-forwarded-proto') ?? '');
    const attributes = secure ? '; Secure' : '';
    for (const cookie of cookies) response.append('set-cookie', cookie + attributes);
    response.json({});
  }

  async function signIn(request: Request, response: Response, form: unknown): Promise<void> {
    const { email, password } = parseInput(signInSchema, form, 'form');
    const cookies = await portal.sessions.signIn(email, password);
    if (cookies === undefined) throw new HttpRefusal('UNAUTHENTICATED', 'The email address or the password is wrong.');
    answerWithCookies(request, response, cookies);
  }

  return Router()
    .use(json({ limit: '16kb' }))
    .get('/settings', async (request, response) => {
      response.json({
        demo: settings.demo,
        signedIn: callerOf(request) !== undefined,
        needsSetup: await needsSetup(portal.db),
        mapStyleUrl: settings.mapStyleUrl ?? null,
        maxUploadBytes: maxUploadBytes(settings),
      });
    })
    .post('/auth/sign-in/email', ...limitSignIns(settings), (request, response) =>
      signIn(request, response, request.body),
    )
    .post('/auth/sign-out', async (request, response) => {
      answerWithCookies(request, response, await portal.sessions.signOut(request.get('cookie') ?? ''));
    })
    .post('/auth/link', async (request, response) => {
      response.json(await describeLink(portal, parseInput(linkSchema, request.body, 'form').token));
    })
    .post('/auth/join', async (request, response) => {
      const { email } = await redeemLink(portal, request.body);
      await signIn(request, response, { email, password: request.body.password });
    });
}
