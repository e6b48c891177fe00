import { sql } from 'drizzle-orm';
import { boolean, index, integer, jsonb, pgTable, text } from 'drizzle-orm/pg-core';
import { createdAt, id, instant } from './columns.js';

export const JOB_STATUSES = ['queued', 'running', 'succeeded', 'failed', 'cancelled'] as const;

/** The record of every job. graphile-worker's own tables only deliver ids, and can be rebuilt from this one. */
export const jobs = pgTable(
  'jobs',
  {
    id: id(),
    kind: text('kind').notNull(),
    payload: jsonb('payload').notNull(),
    status: text('status', { enum: JOB_STATUSES }).notNull().default('queued'),
    progress: jsonb('progress'),
    error: text('error'),
    /** Counts every start. A write is let through only for the attempt that is running now. */
    attempt: integer('attempt').notNull().default(0),
    /** The attempts that ended because a worker or the database was lost. */
    lostAttempts: integer('lost_attempts').notNull().default(0),
    stopRequested: boolean('stop_requested').notNull().default(false),
    runAt: instant('run_at').notNull().defaultNow(),
    createdAt: createdAt(),
    startedAt: instant('started_at'),
    heartbeatAt: instant('heartbeat_at'),
    finishedAt: instant('finished_at'),
  },
  (table) => [index('jobs_unfinished').on(table.status).where(sql`${table.status} in ('queued', 'running')`)],
);
