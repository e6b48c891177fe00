import type { Server } from 'node:http';
import type { RequestHandler } from 'express';
import { createProxyServer } from 'http-proxy-3';
import { HttpRefusal } from './refusals.js';

/** Hands pages, and the socket that reloads them, to Next's development server. */
export function dashboardDevProxy(server: Server, target: string): RequestHandler {
  const proxy = createProxyServer({ target });
  server.on('upgrade', (request, socket, head) => proxy.ws(request, socket, head, {}, () => socket.destroy()));
  return (request, response, next) => {
    // Pages in development need eval, and scripts that are not known beforehand.
    response.removeHeader('content-security-policy');
    proxy.web(request, response, {}, () =>
      next(new HttpRefusal('UNAVAILABLE', `The dashboard's development server does not answer at ${target}.`)),
    );
  };
}
