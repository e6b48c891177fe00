import type { Request, RequestHandler } from 'express';
import { HttpRefusal } from './refusals.js';

/** Refuses what another site's page sends in a member's name. Scripts send neither of these headers, and pass. */
export function refuseOtherSites(publicUrl: string): RequestHandler {
  return (request, _response, next) => {
    if (request.method === 'GET' || request.method === 'HEAD' || isOwn(request, publicUrl)) return next();
    throw new HttpRefusal('FORBIDDEN', 'The portal takes no requests from the pages of other sites.');
  };
}

function isOwn(request: Request, publicUrl: string): boolean {
  const site = request.get('sec-fetch-site');
  if (site !== undefined) return site === 'same-origin' || site === 'none';
  const origin = request.get('origin');
  return (
    origin === undefined || origin === publicUrl || (URL.canParse(origin) && new URL(origin).host === request.host)
  );
}
