import type { RequestHandler } from 'express';
import helmet from 'helmet';
import type { ApiSettings } from './options.js';

/** @param scriptSources What a page may run besides the portal's own files. */
export function contentPolicy(settings: ApiSettings, scriptSources: readonly string[] = []): string {
  const map = [...(settings.mapStyleUrl ? [new URL(settings.mapStyleUrl).origin] : []), ...settings.mapOrigins];
  return [
    ['default-src', "'self'"],
    ['script-src', "'self'", "'wasm-unsafe-eval'", ...scriptSources],
    // React, MapLibre and the editor of the API explorer all set styles from script.
    ['style-src', "'self'", "'unsafe-inline'"],
    ['worker-src', "'self'", 'blob:'],
    ['img-src', "'self'", 'data:', 'blob:', ...map],
    ['font-src', "'self'", 'data:'],
    ['connect-src', "'self'", ...map],
    ['object-src', "'none'"],
    ['base-uri', "'none'"],
    ['form-action', "'self'"],
    ['frame-ancestors', "'none'"],
  ]
    .map((directive) => directive.join(' '))
    .join('; ');
}

export function securityHeaders(settings: ApiSettings): RequestHandler[] {
  const policy = contentPolicy(settings);
  return [
    helmet({
      contentSecurityPolicy: false,
      xFrameOptions: { action: 'deny' },
      strictTransportSecurity: { includeSubDomains: false },
      // Tile servers ask for the origin; no path ever leaves.
      referrerPolicy: { policy: 'strict-origin' },
      // Over plain HTTP on a network, browsers ignore these two and complain.
      crossOriginOpenerPolicy: false,
      originAgentCluster: false,
    }),
    (_request, response, next) => {
      response.setHeader('content-security-policy', policy);
      next();
    },
  ];
}
