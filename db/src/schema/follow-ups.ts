import { date, json, pgTable, primaryKey } from 'drizzle-orm/pg-core';
import { instant } from './columns.js';
import { fleetId } from './fleets.js';
import { phaseId } from './plans.js';

export interface FollowedMonth {
  /** Such as 2027-01. */
  readonly month: string;
  readonly km: number;
  readonly share: number;
  readonly byDayShare: number;
  readonly drivenDays: number;
  readonly truckCount: number;
  readonly electricTruckCount: number;
  readonly hasFewLogs: boolean;
  readonly isUnderThreshold: boolean;
}

/** What a committed phase gives a fleet on logs newer than its network's. Without such logs there is no row. */
export const followUps = pgTable(
  'follow_ups',
  {
    phaseId: phaseId(),
    fleetId: fleetId().notNull(),
    /** The last day of the fleet's logs that the phase was planned on. */
    plannedUntil: date('planned_until').notNull(),
    months: json('months').$type<readonly FollowedMonth[]>().notNull(),
    replayedAt: instant('replayed_at').notNull().defaultNow(),
  },
  (table) => [primaryKey({ columns: [table.phaseId, table.fleetId] })],
);
