import { sql } from 'drizzle-orm';
import { boolean, index, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { operators } from './accounts.js';
import { id, instant } from './columns.js';

export const auditEntries = pgTable(
  'audit_entries',
  {
    id: id(),
    /** The clock's time, not the transaction's, so that entries written together keep their order. */
    at: instant('at').notNull().default(sql`clock_timestamp()`),
    actorName: text('actor_name').notNull(),
    action: text('action').notNull(),
    summary: text('summary').notNull(),
    /** The operator whose business it is. */
    operatorId: uuid('operator_id').references(() => operators.id, { onDelete: 'cascade' }),
    isForAll: boolean('is_for_all').notNull().default(false),
  },
  (table) => [index('audit_entries_at').on(table.at)],
);
