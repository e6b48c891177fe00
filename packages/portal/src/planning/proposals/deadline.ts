import { phases, type Queryable } from '@haulwatt/db';
import { InputError } from '@haulwatt/domain';
import { eq } from 'drizzle-orm';
import { cancelJob, enqueueJob } from '../../core/job-queue/queue.js';
import type { PhaseRow } from '../plans/plan-state.js';

const HOUR_MS = 3_600_000;

/** A date is over once it is over in the last time zone. */
const LAST_ZONE_HOURS = 12;

/** From the start of the date in UTC: the morning two days before, or else the morning itself. */
const REMINDER_HOURS = [-42, 6];

/** Sets or clears the date, and the one reminder that goes with it. Answers on their way still hold, so the version stays. */
export async function setDeadline(tx: Queryable, phase: PhaseRow, answerBy: string | null): Promise<void> {
  const hoursFromDate = (hours: number): Date => new Date(Date.parse(answerBy ?? '') + hours * HOUR_MS);
  const now = new Date();
  if (answerBy !== null && hoursFromDate(24 + LAST_ZONE_HOURS) < now) {
    throw new InputError('That date has passed.', 'answerBy');
  }
  await callOffReminder(tx, phase);
  const runAt = answerBy === null ? undefined : REMINDER_HOURS.map(hoursFromDate).find((time) => time > now);
  const reminder = runAt && (await enqueueJob(tx, { kind: 'reminder', payload: { phaseId: phase.id }, runAt }));
  await tx
    .update(phases)
    .set({ answerBy, reminderJobId: reminder?.id ?? null })
    .where(eq(phases.id, phase.id));
}

export async function callOffReminder(tx: Queryable, { reminderJobId }: PhaseRow): Promise<void> {
  if (reminderJobId !== null) await cancelJob(tx, reminderJobId);
}

/** Ends a sentence: " by 31 January 2027", or nothing. */
export function byDate(answerBy: string | null): string {
  if (answerBy === null) return '';
  return ` by ${new Date(answerBy).toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' })}`;
}
