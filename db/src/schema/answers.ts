import { doublePrecision, index, integer, pgTable, primaryKey, text, uuid } from 'drizzle-orm/pg-core';
import { operators } from './accounts.js';
import { id, instant } from './columns.js';
import { fleetId } from './fleets.js';
import { phaseId, planId } from './plans.js';

export const VERDICTS = ['accept', 'object'] as const;

const signature = () => ({
  comment: text('comment'),
  memberName: text('member_name').notNull(),
  at: instant('at').notNull().defaultNow(),
});

const answer = () => ({
  operatorId: uuid('operator_id')
    .notNull()
    .references(() => operators.id, { onDelete: 'cascade' }),
  verdict: text('verdict', { enum: VERDICTS }).notNull(),
  ...signature(),
});

export const answers = pgTable('answers', { phaseId: phaseId(), ...answer() }, (table) => [
  primaryKey({ columns: [table.phaseId, table.operatorId] }),
]);

/** Answers that no longer count. Each says what it was given to, since the phase may be solved again or deleted. */
export const earlierAnswers = pgTable(
  'earlier_answers',
  {
    id: id(),
    planId: planId(),
    planName: text('plan_name').notNull(),
    phaseName: text('phase_name').notNull(),
    stationCount: integer('station_count').notNull(),
    ...answer(),
    endedBy: text('ended_by', { enum: ['withdrawal', 'new_answer'] }).notNull(),
    endedAt: instant('ended_at').notNull().defaultNow(),
  },
  (table) => [index('earlier_answers_plan').on(table.planId)],
);

export const thresholdRequests = pgTable(
  'threshold_requests',
  {
    phaseId: phaseId(),
    fleetId: fleetId().notNull(),
    threshold: doublePrecision('threshold').notNull(),
    ...signature(),
  },
  (table) => [primaryKey({ columns: [table.phaseId, table.fleetId] })],
);
