import type { RequestHandler } from 'express';
import type { Logger } from 'pino';
import { callerOf } from './caller.js';

/** One line a request. Queries, bodies and headers stay out: they hold passwords, keys and positions. */
export function logRequests(log: Logger): RequestHandler {
  return (request, response, next) => {
    const startedMs = performance.now();
    const [path] = request.originalUrl.split('?');
    response.once('close', () => {
      const ms = Math.round(performance.now() - startedMs);
      const user = callerOf(request)?.userId;
      log.info({ method: request.method, path, status: response.statusCode, ms, user }, 'request');
    });
    next();
  };
}
