import type { SingleSignOnFailure } from '@haulwatt/portal';
import { type Request, type Response, Router } from 'express';
import { setCookies } from './cookies.js';
import type { Api } from './options.js';

const MAX_PATH_LENGTH = 1000;

/** The browser goes to these itself, so they answer by sending it on. Without a provider they are not there. */
export function singleSignOnRoutes({ portal, log }: Api): Router {
  const { singleSignOn, publicUrl } = portal;
  if (singleSignOn === undefined) return Router();

  function turnAway(response: Response, { failure, cause }: SingleSignOnFailure): void {
    log.warn({ failure, cause }, 'single sign-on failed');
    response.redirect(`/sign-in/?failure=${failure}`);
  }

  return Router()
    .get('/single-sign-on', async (request, response) => {
      const { next = '', afresh } = queryOf(request);
      // After the origin and a slash, no text can lead to another site.
      const begun = await singleSignOn.begin(
        next.startsWith('/') && next.length < MAX_PATH_LENGTH ? encodedPath(next) : '/',
        afresh === 'true',
      );
      if ('failure' in begun) return turnAway(response, begun);
      setCookies(portal, response, begun.cookies).redirect(begun.url);
    })
    .get('/callback/oidc', async (request, response) => {
      const entry = await singleSignOn.finish(request.get('cookie') ?? '', queryOf(request));
      if ('failure' in entry) return turnAway(response, entry);
      const path = entry.needsCode
        ? `/sign-in/?${new URLSearchParams({ step: 'code', next: entry.next })}`
        : entry.next;
      setCookies(portal, response, entry.cookies).redirect(publicUrl + path);
    });
}

function queryOf({ originalUrl }: Request): Record<string, string> {
  return Object.fromEntries(new URLSearchParams(/\?.*/.exec(originalUrl)?.[0]));
}

function encodedPath(path: string): string {
  const { pathname, search } = new URL(`http://portal${path}`);
  return pathname + search;
}
