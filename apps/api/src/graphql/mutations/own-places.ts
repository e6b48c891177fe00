import { chooseOwnPlaces } from '@haulwatt/portal';
import { builder } from '../builder.js';
import { DoneType, mutation } from '../mutation.js';
import { PlaceChoiceEnum } from '../types/own-place.js';

mutation('chooseOwnPlaces', {
  description:
    'Releases own places, or keeps them private. An uncommitted phase that builds on one kept private becomes stale. Managers only.',
  returns: DoneType,
  args: builder.args((t) => ({
    siteIds: t.idList({ required: true, description: "Sites among the caller's `ownPlaces`." }),
    choice: t.field({ type: PlaceChoiceEnum, description: 'Without one they are undecided again.' }),
  })),
  run: chooseOwnPlaces,
});
