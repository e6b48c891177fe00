import type { IncomingMessage } from 'node:http';
import { type Actor, authenticate, type Portal } from '@haulwatt/portal';
import type { RequestHandler } from 'express';
import { HttpRefusal } from './refusals.js';

const actors = new WeakMap<IncomingMessage, Actor>();

export function identifyCaller(portal: Portal): RequestHandler {
  return async (request, _response, next) => {
    const actor = await authenticate(portal, request.headers);
    if (actor !== null) actors.set(request, actor);
    next();
  };
}

/** Undefined for a stranger. */
export function callerOf(request: IncomingMessage): Actor | undefined {
  return actors.get(request);
}

export function requireCaller(request: IncomingMessage): Actor {
  const actor = actors.get(request);
  if (actor === undefined) {
    throw new HttpRefusal('UNAUTHENTICATED', 'Sign in, or send a valid API key as "Authorization: Bearer KEY".');
  }
  return actor;
}
