import { sql } from 'drizzle-orm';
import { index, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { operators, users } from './accounts.js';
import { id, instant } from './columns.js';

/** The members' inboxes: a row for each member who is told. */
export const notices = pgTable(
  'notices',
  {
    id: id(),
    userId: uuid('user_id')
      .notNull()
      .references(() => users.id, { onDelete: 'cascade' }),
    /** The member's operator at the time, and null for an administrator. */
    readerOperatorId: uuid('reader_operator_id').references(() => operators.id, { onDelete: 'cascade' }),
    at: instant('at').notNull().default(sql`clock_timestamp()`),
    kind: text('kind').notNull(),
    title: text('title').notNull(),
    detail: text('detail'),
    path: text('path').notNull(),
    /** The operator that it tells of, and is erased with. */
    aboutOperatorId: uuid('about_operator_id').references(() => operators.id, { onDelete: 'cascade' }),
    readAt: instant('read_at'),
  },
  (table) => [index('notices_user').on(table.userId, table.at)],
);
