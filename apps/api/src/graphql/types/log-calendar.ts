import type { LogCalendar, TruckCalendar } from '@haulwatt/portal';
import { builder } from '../builder.js';

const TruckCalendarType = builder.objectRef<TruckCalendar>('TruckCalendar').implement({
  description: "One truck's days, from its first fix to its last.",
  fields: (t) => ({
    truckId: t.exposeID('truckId', { description: 'The truck.' }),
    name: t.exposeString('name', { description: 'Its id in the logs.' }),
    from: t.expose('from', { type: 'Date', description: 'Its first day.' }),
    days: t.exposeString('days', {
      description:
        'A letter for each day: D where it drove at least a km, P where it stood, and - where its tracker was off. Logs that an earlier release imported have ? for a day with no rows, which may be either.',
    }),
  }),
});

export const LogCalendarType = builder.objectRef<LogCalendar>('LogCalendar').implement({
  description:
    "Which of a fleet's trucks were logged on which days, in the time zone that its imports named, or else in UTC.",
  fields: (t) => ({
    from: t.expose('from', { type: 'Date', description: 'The day of the first item in each list of counts.' }),
    drivenCounts: t.exposeIntList('drivenCounts', { description: 'For each day, the trucks that drove.' }),
    parkedCounts: t.exposeIntList('parkedCounts', { description: 'For each day, the trucks that stood.' }),
    silentCounts: t.exposeIntList('silentCounts', {
      description: 'For each day, the trucks of which it is not known whether they stood or were not logged.',
    }),
    trucks: t.expose('trucks', { type: [TruckCalendarType], description: 'By name.' }),
  }),
});
