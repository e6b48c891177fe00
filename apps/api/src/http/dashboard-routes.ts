import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import path from 'node:path';
import express, { Router } from 'express';
import type { ApiSettings } from './options.js';
import { HttpRefusal } from './refusals.js';
import { contentPolicy } from './security-headers.js';

const INLINE_SCRIPT = /(?<=<script(?:\s[^>]*)?>)(?!<\/script>).+?(?=<\/script>)/gs;

/** The dashboard's built files. They hold no data, so anyone may have them. */
export function dashboardRoutes(settings: ApiSettings): Router {
  const root = path.join(
    path.dirname(createRequire(import.meta.url).resolve('@haulwatt/dashboard/package.json')),
    'out',
  );
  const fingerprinted = path.join(root, '_next', 'static');
  const notFoundPage = path.join(root, '404.html');

  function setHeaders(response: ServerResponse, file: string): void {
    response.setHeader('cache-control', file.startsWith(fingerprinted) ? 'max-age=31536000, immutable' : 'no-cache');
    if (file.endsWith('.html'))
      response.setHeader('content-security-policy', contentPolicy(settings, scriptHashes(file)));
  }

  return Router()
    .use(express.static(root, { setHeaders }))
    .get('/{*rest}', (_request, response) => {
      if (!existsSync(notFoundPage))
        throw new HttpRefusal('NOT_FOUND', 'The dashboard is not built: run npm run build.');
      setHeaders(response, notFoundPage);
      response.status(404).type('html').send(readFileSync(notFoundPage));
    });
}

/** Next writes each page's data as inline scripts. Allowing exactly those leaves an injected one dead. */
function scriptHashes(page: string): string[] {
  const scripts = readFileSync(page, 'utf8').match(INLINE_SCRIPT) ?? [];
  return scripts.map((script) => `'sha256-${createHash('sha256').update(script).digest('base64')}'`);
}
