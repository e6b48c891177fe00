import type { Download } from '@haulwatt/portal';
import { builder } from '../builder.js';

export const DownloadType = builder.objectRef<Download>('Download').implement({
  description: 'A file to fetch with GET, signed in or with an API key.',
  fields: (t) => ({
    label: t.exposeString('label', { description: 'What it holds.' }),
    fileName: t.exposeString('fileName', { description: 'What to save it as.' }),
    url: t.exposeString('url', { description: 'Its path on the portal.' }),
  }),
});
