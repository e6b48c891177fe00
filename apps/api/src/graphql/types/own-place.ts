import {
  type FleetPhase,
  findOperators,
  findPhases,
  listOwnPlaces,
  listOwnStops,
  type OwnPlace,
  ownPlacesOfPhases,
  type PhasePreview,
  previewPhase,
} from '@haulwatt/portal';
import { builder } from '../builder.js';
import { FleetType, OperatorType, PhaseType, SiteType } from '../refs.js';
import { expectedShareFields } from './expected.js';
import { FleetStopsType } from './network-map.js';

const OwnPlaceKindEnum = builder.enumType('OwnPlaceKind', {
  description: "What makes a site an operator's own.",
  values: {
    STOP: { value: 'stop', description: 'No other operator stops there.' },
    BASE: { value: 'base', description: 'Its trucks are based there.' },
    DEPOT: { value: 'depot', description: 'It has listed a depot there.' },
  } as const,
});

export const PlaceChoiceEnum = builder.enumType('PlaceChoice', {
  description: 'What an operator has said of an own place. It holds for later networks too.',
  values: {
    RELEASED: { value: 'released', description: 'A station there is shown to everyone as it is.' },
    PRIVATE: { value: 'private', description: 'No later solve puts a shared station there.' },
  } as const,
});

const OwnPlaceType = builder.objectRef<OwnPlace>('OwnPlace').implement({
  description: "A site that would tell an operator's rivals of its customers, base or depot.",
  fields: (t) => ({
    site: t.field({ type: SiteType, description: 'The site.', resolve: (place) => place }),
    operator: t.field({
      type: OperatorType,
      description: 'Whose it is.',
      resolve: ({ operatorId }, _args, { get }) => get(findOperators, operatorId),
    }),
    kind: t.expose('kind', { type: OwnPlaceKindEnum, description: 'Why.' }),
    choice: t.expose('choice', {
      type: PlaceChoiceEnum,
      nullable: true,
      description: 'Null while undecided: a plan may build there, and rivals see the station only roughly.',
    }),
    wantedBy: t.field({
      type: [PhaseType],
      description: 'The first phase with a station there, in each plan or in that of the phase asked.',
      resolve: ({ phaseIds }, _args, { get }) => Promise.all(phaseIds.map((id) => get(findPhases, id))),
    }),
  }),
});

const ShownFleetType = builder.objectRef<FleetPhase>('ShownFleet').implement({
  description: "A fleet's figures as one operator is shown them.",
  fields: (t) => ({
    fleet: t.expose('fleet', { type: FleetType, description: 'The fleet, with `isOwn` as that operator has it.' }),
    threshold: t.exposeFloat('threshold', { description: 'As on `FleetPhase`.' }),
    electrifiedShare: t.float({
      nullable: true,
      description: 'As on `FleetPhase`.',
      resolve: ({ summary }) => summary?.share,
    }),
    ...expectedShareFields(t, ({ summary }) => summary, 'It is rounded as on `FleetPhase`.'),
    electricTruckCount: t.int({
      nullable: true,
      description: 'As on `FleetPhase`.',
      resolve: ({ summary }) => summary?.electricTruckCount,
    }),
    stationsUsedCount: t.int({
      nullable: true,
      description: 'As on `FleetPhase`.',
      resolve: ({ summary }) => summary?.stationsUsedCount,
    }),
  }),
});

const PhasePreviewType = builder.objectRef<PhasePreview>('PhasePreview').implement({
  description: 'What one operator is shown of a phase once it is proposed, besides its own private figures.',
  fields: (t) => ({
    operator: t.expose('operator', { type: OperatorType, description: 'The operator.' }),
    stations: t.expose('stations', { type: [SiteType], description: "In the order of the phase's `stations`." }),
    fleets: t.expose('fleets', { type: [ShownFleetType], description: 'All that the phase has.' }),
  }),
});

builder.objectFields(PhaseType, (t) => ({
  ownPlaces: t.field({
    type: [OwnPlaceType],
    description: 'The own places that it has stations on: all for an administrator, and for an operator its own.',
    resolve: ({ id }, _args, { list }) => list(ownPlacesOfPhases, id),
  }),
  previews: t.field({
    type: [PhasePreviewType],
    description: 'One for each operator, also of a draft. Administrators only.',
    resolve: ({ id }, _args, { read }) => read(previewPhase, { phaseId: id }),
  }),
}));

builder.queryFields((t) => ({
  ownPlaces: t.field({
    type: [OwnPlaceType],
    description: 'All for an administrator, and for an operator its own. Those that a plan wants come first.',
    resolve: (_root, _args, { read }) => read(listOwnPlaces, {}),
  }),
  ownStops: t.field({
    type: [FleetStopsType],
    description:
      "Of the caller's own fleets: by the newest network, or for a fleet in none by its last two weeks of logs.",
    resolve: (_root, _args, { read }) => read(listOwnStops, {}),
  }),
}));
