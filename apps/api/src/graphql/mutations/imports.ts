import { callOffJob, discardUpload, removeImport, startImport } from '@haulwatt/portal';
import { builder } from '../builder.js';
import { DoneType, mutation } from '../mutation.js';
import { JobType } from '../refs.js';
import { ImportType } from '../types/import.js';
import { ReadOptionsInput } from '../types/upload.js';

mutation('startImport', {
  description:
    'Reads uploaded logs into a fleet. Rows that it holds already change nothing, and the report warns if rows that were read differently now count twice. If it fails, the uploads stay for another try.',
  returns: ImportType,
  args: builder.args((t) => ({
    fleetId: t.id({ required: true, description: 'The fleet.' }),
    uploadIds: t.idList({ required: true, description: 'The files.' }),
    options: t.field({ type: ReadOptionsInput, description: 'For all of them.' }),
    replaceImportIds: t.idList({
      description:
        'Earlier imports of this fleet, from `importCheck`. Their rows that the files hold too are removed in the same step, and their other rows stay.',
    }),
    keepFleetTimeZone: t.boolean({
      description: "Uses the options' time zone for these files only. Otherwise it also becomes the fleet's.",
    }),
  })),
  run: startImport,
});

mutation('removeImport', {
  description: "Takes an import's rows out of the tracks. Networks that were built from them stay as they are.",
  returns: JobType,
  args: builder.args((t) => ({
    id: t.id({ required: true, description: 'The import.' }),
  })),
  run: removeImport,
});

mutation('discardUpload', {
  description: 'Deletes a file that is not to be imported after all.',
  returns: DoneType,
  args: builder.args((t) => ({
    id: t.id({ required: true, description: 'The upload.' }),
  })),
  run: discardUpload,
});

mutation('cancelJob', {
  description: 'Cancels an import, or for an administrator also a network build, a solve, a schedule or an analysis.',
  returns: JobType,
  args: builder.args((t) => ({
    id: t.id({ required: true, description: 'The job.' }),
  })),
  run: callOffJob,
});
