import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { download, storeUpload } from '@haulwatt/portal';
import type { Request, RequestHandler } from 'express';
import { requireCaller } from './caller.js';
import type { Api, ApiSettings } from './options.js';
import { HttpRefusal } from './refusals.js';

export function maxUploadBytes({ maxUploadMb }: ApiSettings): number {
  return maxUploadMb * 1e6;
}

/** The body is the file. It is read no faster than the database takes it, so memory stays flat. */
export function uploadRoute({ portal, settings }: Api): RequestHandler {
  return async (request, response) => {
    const actor = requireCaller(request);
    if (request.is('multipart')) {
      throw new HttpRefusal('BAD_INPUT', 'Send the file itself as the body, not a form: curl --data-binary @FILE.');
    }
    checkSize(Number(request.get('content-length') ?? 0), settings);
    response.status(201).json(await storeUpload(portal, actor, request.query, bodyOf(request, settings)));
  };
}

function checkSize(sizeBytes: number, settings: ApiSettings): void {
  if (sizeBytes > maxUploadBytes(settings)) {
    throw new HttpRefusal('TOO_LARGE', `The file is larger than ${settings.maxUploadMb} MB: compress it or split it.`);
  }
}

async function* bodyOf(request: Request, settings: ApiSettings): AsyncGenerator<Uint8Array> {
  let sizeBytes = 0;
  // The request must outlive a refusal, or the client would never read it.
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    sizeBytes += chunk.length;
    checkSize(sizeBytes, settings);
    yield chunk;
  }
}

export function downloadRoute({ portal }: Api): RequestHandler<{ path: string[] }> {
  return async (request, response) => {
    const file = await download(portal, requireCaller(request), request.params.path);
    response.attachment(file.fileName).type(file.contentType);
    if (typeof file.body === 'string' || file.body instanceof Uint8Array) response.end(file.body);
    else await pipeline(Readable.from(file.body, { objectMode: false }), response);
  };
}
