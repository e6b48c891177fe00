import { doublePrecision, pgTable, primaryKey, text, uuid } from 'drizzle-orm/pg-core';
import { operators } from './accounts.js';
import { instant } from './columns.js';
import { fleetId } from './fleets.js';
import { phaseId } from './plans.js';

export const VERDICTS = ['accept', 'object'] as const;

const signature = () => ({
  comment: text('comment'),
  memberName: text('member_name').notNull(),
  at: instant('at').notNull().defaultNow(),
});

export const answers = pgTable(
  'answers',
  {
    phaseId: phaseId(),
    operatorId: uuid('operator_id')
      .notNull()
      .references(() => operators.id, { onDelete: 'cascade' }),
    verdict: text('verdict', { enum: VERDICTS }).notNull(),
    ...signature(),
  },
  (table) => [primaryKey({ columns: [table.phaseId, table.operatorId] })],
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
