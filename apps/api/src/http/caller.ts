import type { IncomingMessage } from 'node:http';
import { type Actor, type Identity, identify, type Portal, type Visitor } from '@haulwatt/portal';
import type { RequestHandler } from 'express';
import { HttpRefusal } from './refusals.js';

const identities = new WeakMap<IncomingMessage, Identity>();

export function identifyCaller(portal: Portal): RequestHandler {
  return async (request, _response, next) => {
    const identity = await identify(portal, request.headers);
    if (identity !== null) identities.set(request, identity);
    next();
  };
}

/** Also of a member who is not let in yet. */
export function identityOf(request: IncomingMessage): Identity | undefined {
  return identities.get(request);
}

/** Undefined for a stranger, and for a member who must first set up a second factor. */
export function callerOf(request: IncomingMessage): Actor | undefined {
  const identity = identityOf(request);
  return identity?.owesSecondFactor ? undefined : identity?.actor;
}

export function requireCaller(request: IncomingMessage): Actor {
  const actor = callerOf(request);
  if (actor !== undefined) return actor;
  const first = identityOf(request) ? 'Set up the second factor that this portal requires' : 'Sign in';
  throw new HttpRefusal('UNAUTHENTICATED', `${first}, or send a valid API key as "Authorization: Bearer KEY".`);
}

export function requireVisitor(request: IncomingMessage): Visitor {
  const actor = identityOf(request)?.actor;
  if (actor?.sessionId === undefined)
    throw new HttpRefusal('UNAUTHENTICATED', 'Sign in to do this: an API key is not enough.');
  return { actor, cookie: request.headers.cookie ?? '' };
}
