import { InputError, parseInput } from '@haulwatt/domain';
import type { DetailedPreview } from '@haulwatt/telematics';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.js';
import { withoutNulls } from '../../core/input/fields.js';
import { type ReadSettings, readOptionsSchema } from '../../core/input/read-options.js';
import type { Portal } from '../../core/portal.js';
import { askThread } from '../../core/request-threads/run-in-thread.js';
import { findOwnFleet } from '../fleets/read-fleets.js';
import { getUpload } from '../uploads/read-uploads.js';

const schema = z.object({ id: z.string(), fleetId: z.string().nullish(), options: readOptionsSchema });

export interface UploadPreview extends Omit<DetailedPreview, 'timeZoneSource'> {
  readonly timeZoneSource?: 'offsets' | 'header' | 'fleet' | 'choice' | 'assumed';
  /** Those given and those remembered, together. */
  readonly settings: ReadSettings;
  readonly isRemembered: boolean;
}

type ThreadPreview = DetailedPreview & Pick<UploadPreview, 'settings' | 'isRemembered'>;

/** A file that is no table is an answer here, not a failure: the preview is where a user finds that out. */
export async function previewUpload(
  { db }: Portal,
  actor: Actor,
  input: z.input<typeof schema>,
): Promise<UploadPreview> {
  const { id, fleetId, options } = parseInput(schema, input, 'preview');
  const upload = await getUpload(db, actor, id);
  const { timeZone = null, fileLayouts = [] } = (fleetId && (await findOwnFleet(db, actor, fleetId))) || {};
  try {
    const memory = { timeZone, fileLayouts };
    const { timeZoneSource: source, ...preview } = await askThread<ThreadPreview>(db, 'preview', {
      upload,
      options,
      memory,
    });
    const ofSetting = options.timeZone === undefined ? 'fleet' : 'choice';
    return { ...preview, timeZoneSource: source === 'setting' ? ofSetting : source };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      file: upload.name,
      kind: 'unknown',
      headers: [],
      rows: [],
      columns: {},
      choices: [],
      needsTimeZone: false,
      needsDateOrder: false,
      problem: { message: error.message },
      settings: withoutNulls(options),
      isRemembered: false,
    };
  }
}
