import type { FollowedMonth } from '@haulwatt/db';
import { type FollowUp, findFleets, followUpsOfPhases } from '@haulwatt/portal';
import { builder } from '../builder.js';
import { FleetType, PhaseType } from '../refs.js';
import { expectedShareFields } from './expected.js';

const FollowedMonthType = builder.objectRef<FollowedMonth>('FollowedMonth').implement({
  description: "What a phase's stations and electric trucks would have given a fleet in one month.",
  fields: (t) => ({
    month: t.exposeString('month', { description: "Such as 2027-01, in the time zone of the phase's network." }),
    share: t.exposeFloat('share', {
      description: 'By the rule of the promise. By trucks, only electric trucks that complete the whole month count.',
    }),
    byDayShare: t.exposeFloat('byDayShare', {
      description: 'Where a diesel covers the days that an electric truck cannot. By tours, the same as `share`.',
    }),
    km: t.exposeFloat('km', { description: 'All that the fleet drove.' }),
    drivenDays: t.exposeInt('drivenDays', { description: 'The days on which its logs show driving.' }),
    truckCount: t.exposeInt('truckCount', { description: 'The trucks that drove.' }),
    electricTruckCount: t.exposeInt('electricTruckCount', {
      description: "Those of the phase's electric trucks that the logs have a truck for.",
    }),
    hasFewLogs: t.exposeBoolean('hasFewLogs', {
      description: 'Under 10 driven days, or under half as many trucks as were planned on: too little to judge by.',
    }),
    isUnderThreshold: t.exposeBoolean('isUnderThreshold', { description: 'Never true of a month with few logs.' }),
  }),
});

const FollowUpType = builder.objectRef<FollowUp>('FollowUp').implement({
  description: "A committed phase, replayed on a fleet's newer logs.",
  fields: (t) => ({
    fleet: t.field({
      type: FleetType,
      description: 'Whose logs.',
      resolve: ({ fleetId }, _args, { get }) => get(findFleets, fleetId),
    }),
    threshold: t.exposeFloat('threshold', { description: 'What was agreed, as a fraction.' }),
    promisedShare: t.exposeFloat('promisedShare', { description: 'Its share on the logs that were planned on.' }),
    ...expectedShareFields(t, (followUp) => followUp, 'It is the figure that the phase states.'),
    promisedTruckCount: t.exposeInt('promisedTruckCount', { description: 'Its electric trucks in the phase.' }),
    plannedUntil: t.expose('plannedUntil', {
      type: 'Date',
      description: 'The last day of the logs that were planned on, in UTC.',
    }),
    months: t.expose('months', { type: [FollowedMonthType], description: 'Those with driving since, in order.' }),
    replayedAt: t.expose('replayedAt', { type: 'DateTime', description: 'When they were worked out.' }),
  }),
});

builder.objectFields(PhaseType, (t) => ({
  followUps: t.field({
    type: [FollowUpType],
    description:
      "Once it is committed: for those of the caller's own fleets that have newer logs than it was planned on.",
    resolve: ({ id }, _args, { list }) => list(followUpsOfPhases, id),
  }),
}));
