import { InputError, parseInput } from '@haulwatt/domain';
import type { LogPreview } from '@haulwatt/telematics';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.js';
import type { Portal } from '../../core/portal.js';
import { askThread } from '../../core/request-threads/run-in-thread.js';
import { readOptionsSchema } from '../imports/read-options.js';
import { getUpload } from './read-uploads.js';

const schema = z.object({ id: z.string(), options: readOptionsSchema });

/** A file that is no table is an answer here, not a failure: the preview is where a user finds that out. */
export async function previewUpload({ db }: Portal, actor: Actor, input: z.input<typeof schema>): Promise<LogPreview> {
  const { id, options } = parseInput(schema, input, 'preview');
  const upload = await getUpload(db, actor, id);
  try {
    return await askThread<LogPreview>(db, 'preview', { upload, options });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      file: upload.name,
      kind: 'unknown',
      headers: [],
      rows: [],
      columns: {},
      needsTimeZone: false,
      needsDateOrder: false,
      problem: { message: error.message },
    };
  }
}
