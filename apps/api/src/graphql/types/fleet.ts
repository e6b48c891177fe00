import {
  choosePlan,
  findFleets,
  findOperators,
  fleetsOfPhases,
  fleetTotals,
  fleetWarnings,
  listFleets,
  listTrucks,
  logCalendarsOfFleets,
  phasesOfPlans,
  readBases,
} from '@haulwatt/portal';
import { builder } from '../builder.js';
import { connectionOf, PAGE_ARGS } from '../connection.js';
import { FleetPhaseType, FleetType, OperatorType, TruckConnection } from '../refs.js';
import { BaseType } from './base.js';
import { LogCalendarType } from './log-calendar.js';
import { RangeSettingType } from './range.js';

FleetType.implement({
  description:
    "A group of an operator's trucks with one threshold. Of a rival's, the private fields are null or empty.",
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    name: t.exposeString('name', { description: 'Its name, which no other fleet has.' }),
    operator: t.field({
      type: OperatorType,
      description: 'Whose it is.',
      resolve: ({ operatorId }, _args, { get }) => get(findOperators, operatorId),
    }),
    isOwn: t.exposeBoolean('isOwn', {
      description: 'Whether the caller sees its private fields, as an administrator always does.',
    }),
    range: t.expose('range', {
      type: RangeSettingType,
      nullable: true,
      description: 'Of the trucks that have none of their own. Private.',
    }),
    timeZone: t.exposeString('timeZone', {
      nullable: true,
      description:
        'Imports read times that state no zone in it, and its days are counted in it. Null until it is set, and UTC is then used. Private.',
    }),
    warnings: t.stringList({ description: 'Figures of its range that are unusual. Private.', resolve: fleetWarnings }),
    truckCount: t.int({
      nullable: true,
      description: 'The trucks that have logs. Private.',
      resolve: async ({ id }, _args, { find }) => (await find(fleetTotals, id))?.truckCount,
    }),
    km: t.float({
      nullable: true,
      description: 'Driven in all its logs. Private.',
      resolve: async ({ id }, _args, { find }) => (await find(fleetTotals, id))?.km,
    }),
    trucks: t.field({
      type: TruckConnection,
      description: 'By name. Private.',
      args: PAGE_ARGS,
      resolve: ({ id }, page, { read }) => read(listTrucks, { ...page, fleetId: id }),
    }),
    bases: t.field({
      type: [BaseType],
      description: 'Where its trucks are based, the largest first. Private.',
      resolve: async ({ id }, _args, { read }) => [...(await read(readBases, { fleetId: id })).bases],
    }),
    logCalendar: t.field({
      type: LogCalendarType,
      nullable: true,
      description: 'Who was logged when. Null while it has no logs. Private.',
      resolve: ({ id }, _args, { find }) => find(logCalendarsOfFleets, id),
    }),
    electrification: t.field({
      type: [FleetPhaseType],
      description: 'Its threshold and share in each phase of a plan.',
      args: {
        planId: t.arg.id({ description: 'The plan in force unless given.' }),
      },
      async resolve({ id }, which, { read, list }) {
        const plan = await read(choosePlan, which);
        const phases = plan === undefined ? [] : await list(phasesOfPlans, plan.id);
        const members = await Promise.all(phases.map((phase) => list(fleetsOfPhases, phase.id)));
        return members.flat().filter(({ fleet }) => fleet.id === id);
      },
    }),
  }),
});

const FleetConnection = connectionOf(FleetType);

builder.queryFields((t) => ({
  fleets: t.field({
    type: FleetConnection,
    description: 'All fleets, oldest first.',
    args: {
      ...PAGE_ARGS,
      own: t.arg.boolean({ description: "Leaves out rivals' fleets." }),
    },
    resolve: (_root, request, { read }) => read(listFleets, request),
  }),
  fleet: t.field({
    type: FleetType,
    nullable: true,
    description: 'One fleet.',
    args: {
      id: t.arg.id({ required: true, description: 'The fleet.' }),
    },
    resolve: (_root, { id }, { find }) => find(findFleets, id),
  }),
}));
