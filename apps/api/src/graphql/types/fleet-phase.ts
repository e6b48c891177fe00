import {
  baseWarnings,
  type DoubtfulPool,
  doubtfulCounts,
  doubtfulDepotWarnings,
  doubtfulPoolsOfPhases,
  type FleetPhase,
  findPhases,
  type OwnFleetPhase,
  ownFleetsOfPhases,
  poolsIn,
  replayCeilings,
} from '@haulwatt/portal';
import type { Context } from '../context.js';
import { FleetPhaseType, FleetType, PhaseType, PoolType, TruckType } from '../refs.js';
import { expectedShareFields } from './expected.js';
import { DependencyType, dependencyOf } from './station.js';
import { trucksNamed } from './truck.js';

async function privatePart({ phaseId, fleet }: FleetPhase, { list }: Context): Promise<OwnFleetPhase | undefined> {
  return (await list(ownFleetsOfPhases, phaseId)).find(({ fleetId }) => fleetId === fleet.id);
}

async function doubtfulPools({ phaseId, fleet }: FleetPhase, { list }: Context): Promise<DoubtfulPool[]> {
  return (await list(doubtfulPoolsOfPhases, phaseId)).filter(({ fleetId }) => fleetId === fleet.id);
}

FleetPhaseType.implement({
  description: "A fleet in a phase. Of a rival's, the private fields are null or empty.",
  fields: (t) => ({
    phase: t.field({
      type: PhaseType,
      description: 'The phase.',
      resolve: ({ phaseId }, _args, { get }) => get(findPhases, phaseId),
    }),
    fleet: t.expose('fleet', { type: FleetType, description: 'The fleet.' }),
    threshold: t.exposeFloat('threshold', { description: 'The fraction of its km that must be electric.' }),
    electrifiedShare: t.float({
      nullable: true,
      description:
        "The fraction of its km that is electric on the planned weeks, and a rival's rounded to 0.001. Null until solved.",
      resolve: ({ summary }) => summary?.share,
    }),
    ...expectedShareFields(t, ({ summary }) => summary, "A rival's is rounded to 0.001."),
    isEstimated: t.boolean({
      nullable: true,
      description:
        'False after a solve that was stopped or made by release 0.2.0, until a BUSINESS analysis of the phase has run. Private.',
      async resolve(member, _args, context) {
        const own = await privatePart(member, context);
        return own && own.estimate !== undefined;
      },
    }),
    cautions: t.stringList({
      description: 'What makes its expected figures uncertain, each with the remedy. Private.',
      resolve: async (member, _args, context) => (await privatePart(member, context))?.estimate?.cautions ?? [],
    }),
    electricTruckCount: t.int({
      nullable: true,
      description: 'The trucks that complete their routes, or by tours those of all its pools. Null until solved.',
      resolve: ({ summary }) => summary?.electricTruckCount,
    }),
    stationsUsedCount: t.int({
      nullable: true,
      description: 'The stations that its electric trucks visit. Null until solved.',
      resolve: ({ summary }) => summary?.stationsUsedCount,
    }),
    electricKm: t.float({
      nullable: true,
      description: 'What its electric trucks drive. Private.',
      resolve: async (member, _args, context) => (await privatePart(member, context))?.electricKm,
    }),
    ceiling: t.float({
      nullable: true,
      description:
        'Its share with a station on every allowed site, and by tours every truck electric: the highest threshold that can be met. Private.',
      async resolve({ phaseId, fleet }, _args, { get, read }) {
        const { planId } = await get(findPhases, phaseId);
        const ceilings = await read(replayCeilings, { planId });
        return ceilings.find((ceiling) => ceiling.phaseId === phaseId && ceiling.fleetId === fleet.id)?.share;
      },
    }),
    electricTrucks: t.field({
      type: [TruckType],
      description: 'By name. Empty by tours, where `pools` have counts instead. Private.',
      resolve: async (member, _args, context) =>
        trucksNamed(context, member.fleet.id, (await privatePart(member, context))?.electricTruckNames ?? []),
    }),
    pools: t.field({
      type: [PoolType],
      description: 'By tours, once solved. Private.',
      async resolve(member, _args, context) {
        const own = await privatePart(member, context);
        return own === undefined ? [] : poolsIn(own);
      },
    }),
    warnings: t.stringList({
      description:
        'By tours: that its share may not hold, where it rests on trucks with no base or a doubtful one. Private.',
      async resolve(member, _args, context) {
        const own = await privatePart(member, context);
        if (own === undefined) return [];
        return [...doubtfulDepotWarnings(context.actor, await doubtfulPools(member, context)), ...baseWarnings(own)];
      },
    }),
    doubtfulDepotCount: t.int({
      nullable: true,
      description: 'The doubtful depots at which it has electric trucks, less those confirmed since. Private.',
      resolve: async (member, _args, context) =>
        (await privatePart(member, context)) && doubtfulCounts(await doubtfulPools(member, context)).depots,
    }),
    electricTrucksAtDoubtfulDepots: t.int({
      nullable: true,
      description: 'How many electric trucks it has at those depots. Private.',
      resolve: async (member, _args, context) =>
        (await privatePart(member, context)) && doubtfulCounts(await doubtfulPools(member, context)).electricTrucks,
    }),
    dependency: t.field({
      type: [DependencyType],
      description: 'For each station that it uses, the greatest loss first. Private.',
      async resolve(member, _args, context) {
        const own = await privatePart(member, context);
        return own === undefined ? [] : dependencyOf(own);
      },
    }),
  }),
});
