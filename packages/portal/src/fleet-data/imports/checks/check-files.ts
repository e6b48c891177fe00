import type { Queryable } from '@haulwatt/db';
import { InputError } from '@haulwatt/domain';
import { type LogSource, readLogs } from '@haulwatt/telematics';
import type { TaskInputs } from '../../../core/request-threads/task.js';
import { sourcesOf } from '../../uploads/read-uploads.js';
import { readingOf } from '../reading.js';
import { settle } from '../remembered.js';
import { type RepeatedImport, repeatedImport } from '../repeats/describe-repeat.js';
import { findRepeats } from '../repeats/find-repeats.js';
import { otherRowsOf } from '../repeats/other-rows.js';
import { type Comparison, compareLogs } from './compare-logs.js';

/** A caller is waiting, so no more is read than this. */
const READING_SECONDS = 60;
const MOST_BYTES = 300e6;

export interface FileCheck extends Comparison {
  readonly repeatedImports: readonly RepeatedImport[];
  /** For those whose km would count twice, unless `lookAlikes` says so already. */
  readonly repeatWarnings: readonly string[];
  readonly isComplete: boolean;
  readonly problem?: string;
}

/** Reads the files as an import would, and stores nothing. */
export async function checkFiles(db: Queryable, input: TaskInputs['importCheck']): Promise<FileCheck> {
  const sources = sourcesOf(db, input.files);
  const { settings } = await settle(input.memory, sources, input.options);
  const isComplete = input.files.reduce((sum, { sizeBytes }) => sum + sizeBytes, 0) <= MOST_BYTES;
  const signal = AbortSignal.timeout(READING_SECONDS * 1000);
  const nothing = { newTruckNames: [], lookAlikes: [], heldByOthers: [], repeatedImports: [], repeatWarnings: [] };
  try {
    const { logs } = await readLogs(firstBytesOf(sources), { ...settings, signal });
    const comparison = await compareLogs(db, logs, input);
    const [repeatedImports, repeatWarnings]: [RepeatedImport[], string[]] = [[], []];
    for (const repeat of await findRepeats(db, input.operatorId, logs, await readingOf(sources, settings), signal)) {
      const described = repeatedImport(repeat, await otherRowsOf(db, repeat), input.fleetId);
      repeatedImports.push(described);
      const isTold = (name: string): boolean => comparison.lookAlikes.some((it) => it.name === name && it.hasSameRows);
      const isUntold = repeat.matches.some(({ freshNames }) => !freshNames.every(isTold));
      if (described.countsTwice && isUntold) repeatWarnings.push(described.description);
    }
    return { ...comparison, repeatedImports, repeatWarnings, isComplete };
  } catch (error) {
    if (error === signal.reason) return { ...nothing, isComplete: false };
    if (!(error instanceof InputError)) throw error;
    // An archive that was cut short here is not the user's fault.
    return { ...nothing, isComplete, problem: isComplete ? error.message : undefined };
  }
}

function firstBytesOf(sources: readonly LogSource[]): LogSource[] {
  let left = MOST_BYTES;
  const whole = sources.filter(({ size = 0 }) => {
    left -= size;
    return left >= 0;
  });
  if (whole.length > 0) return whole;
  return sources.slice(0, 1).map((source) => ({
    ...source,
    size: MOST_BYTES,
    async *open() {
      let bytes = 0;
      for await (const chunk of source.open()) {
        yield chunk;
        bytes += chunk.length;
        if (bytes >= MOST_BYTES) return;
      }
    },
  }));
}
