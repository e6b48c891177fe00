import { parseInput } from '@haulwatt/domain';
import {
  beginSecondFactor,
  type CodeRefusal,
  codeSchema,
  confirmSecondFactor,
  removeSecondFactor,
  renewRecoveryCodes,
} from '@haulwatt/portal';
import { Router } from 'express';
import { requireVisitor } from './caller.js';
import { setCookies } from './cookies.js';
import type { Api } from './options.js';
import { limitOwnGuesses } from './rate-limits.js';
import { HttpRefusal } from './refusals.js';

/** Only after a wrong code is it any use to enter another. */
const REFUSALS: Readonly<Record<CodeRefusal, ConstructorParameters<typeof HttpRefusal>>> = {
  wrong: ['BAD_INPUT', 'The code is wrong.'],
  used: ['UNAUTHENTICATED', 'That code has been used already. Sign in again, with the next one.'],
  lapsed: ['UNAUTHENTICATED', 'This sign-in took too long, or too many tries. Sign in again.'],
  locked: ['TOO_MANY_REQUESTS', 'There have been too many wrong codes. Wait 15 minutes and sign in again.'],
};

/** Not in GraphQL, since they need a browser's cookies and serve members who are not let in yet. */
export function secondFactorRoutes({ portal, settings }: Api): Router {
  const limit = limitOwnGuesses(settings);
  return Router()
    .post('/verify', async (request, response) => {
      const { code } = parseInput(codeSchema, request.body, 'form');
      const result = await portal.authenticators.enterCode(request.get('cookie') ?? '', code);
      if ('refusal' in result) throw new HttpRefusal(...REFUSALS[result.refusal]);
      setCookies(portal, response, result.cookies).json({});
    })
    .post('/begin', limit, async (request, response) => {
      response.json(await beginSecondFactor(portal, requireVisitor(request), request.body));
    })
    .post('/confirm', limit, async (request, response) => {
      await confirmSecondFactor(portal, requireVisitor(request), request.body);
      response.json({});
    })
    .post('/remove', limit, async (request, response) => {
      await removeSecondFactor(portal, requireVisitor(request), request.body);
      response.json({});
    })
    .post('/recovery-codes', limit, async (request, response) => {
      response.json({ recoveryCodes: await renewRecoveryCodes(portal, requireVisitor(request), request.body) });
    });
}
