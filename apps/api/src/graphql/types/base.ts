import type { RestPlace } from '@haulwatt/db';
import { BASE_DOUBT_REASONS } from '@haulwatt/domain';
import type { Base, BasePool, TruckBase } from '@haulwatt/portal';
import { builder } from '../builder.js';
import { TruckType } from '../refs.js';

const BaseKindEnum = builder.enumType('BaseKind', {
  description: "How a truck's base is given.",
  values: {
    AUTO: { value: 'auto', description: 'The yard where it spends the most time in rests of 4 hours or more.' },
    NONE: { value: 'none', description: 'It has none, and so no charger at home.' },
    POSITION: { value: 'position', description: 'The yard at a position.' },
  } as const,
});

export const BaseInput = builder.inputType('BaseInput', {
  description: 'Where a truck charges between tours.',
  fields: (t) => ({
    kind: t.field({ type: BaseKindEnum, required: true, description: 'Whether the other fields count.' }),
    lat: t.float({ description: 'Needed for POSITION, in WGS 84 degrees.' }),
    lon: t.float({ description: 'Needed for POSITION, in WGS 84 degrees.' }),
  }),
});

const BasePoolType = builder.objectRef<BasePool>('BasePool').implement({
  description: 'Trucks of one base and range, which can stand in for each other.',
  fields: (t) => ({
    name: t.exposeString('name', { nullable: true, description: 'Null unless it was split from the others.' }),
    rangeKm: t.exposeFloat('rangeKm', { description: 'The usable range of each truck.' }),
    trucks: t.expose('trucks', { type: [TruckType], description: 'By name.' }),
  }),
});

export const BaseType = builder.objectRef<Base>('Base').implement({
  description: "A yard where a fleet's trucks are based, as a network of all its logs would have it now.",
  fields: (t) => ({
    name: t.exposeString('name', { description: 'After the nearest town, or its position if no truck rests there.' }),
    lat: t.exposeFloat('lat', { description: 'WGS 84 degrees.' }),
    lon: t.exposeFloat('lon', { description: 'WGS 84 degrees.' }),
    canHaveChargers: t.exposeBoolean('canHaveChargers', {
      description: 'If not, its trucks are planned as trucks with no base.',
    }),
    isDoubtful: t.boolean({
      description:
        'Whether it may not be a real depot. To confirm it, give its trucks its position with `setTruckBases`.',
      resolve: ({ doubt }) => doubt !== undefined,
    }),
    gradeReason: t.string({
      description: 'Why it is sure or doubtful, in a sentence.',
      resolve({ doubt, isNamed }) {
        if (doubt !== undefined) return BASE_DOUBT_REASONS[doubt];
        return isNamed ? 'It was named or confirmed.' : 'The logs show that its trucks rest there regularly.';
      },
    }),
    pools: t.expose('pools', { type: [BasePoolType], description: 'Its trucks, the shortest range first.' }),
  }),
});

const RestPlaceType = builder.objectRef<RestPlace>('RestPlace').implement({
  description: 'Where a truck stays for 4 hours or more.',
  fields: (t) => ({
    name: t.exposeString('name', { description: 'After the nearest town.' }),
    lat: t.exposeFloat('lat', { description: 'WGS 84 degrees.' }),
    lon: t.exposeFloat('lon', { description: 'WGS 84 degrees.' }),
    restCount: t.exposeInt('stops', { description: 'How often it does.' }),
  }),
});

const REST_PLACES_SHOWN = 5;

export const TruckBaseType = builder.objectRef<TruckBase>('TruckBase').implement({
  description: "A truck's base. A network keeps the one that it was built with.",
  fields: (t) => ({
    kind: t.expose('kind', { type: BaseKindEnum, description: 'How it is given.' }),
    name: t.string({ nullable: true, description: 'Null for no base.', resolve: ({ place }) => place?.name }),
    lat: t.float({ nullable: true, description: 'WGS 84 degrees.', resolve: ({ place }) => place?.lat }),
    lon: t.float({ nullable: true, description: 'WGS 84 degrees.', resolve: ({ place }) => place?.lon }),
    restCount: t.exposeInt('restCount', { description: 'How often the truck rests there in its logs.' }),
    isLoggedInService: t.exposeBoolean('isLoggedInService', {
      description: 'Whether its log seems to be kept only in service, so that it does not show where the truck parks.',
    }),
    restsInSilences: t.exposeBoolean('restsInSilences', {
      description: 'Whether a network counts the long silences in its log as rests at its named base.',
    }),
    restPlaces: t.field({
      type: [RestPlaceType],
      description: `The ${REST_PLACES_SHOWN} where it rests most often, at its base or not.`,
      resolve: ({ restPlaces }) => restPlaces.slice(0, REST_PLACES_SHOWN),
    }),
  }),
});
