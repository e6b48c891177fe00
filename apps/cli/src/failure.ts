import { InputError, OutOfReachError } from '@haulwatt/domain';
import { CommanderError } from 'commander';
import { printable } from './terminal/format.js';

/** The packages name a setting in words that also suit the portal. Here each has a flag. */
const FLAG_HINTS: Readonly<Record<string, string>> = {
  columns: '--columns vehicle=COL,time=COL,lat=COL,lon=COL',
  timeZone: '--time-zone, such as Europe/Stockholm',
  dateOrder: '--date-order dmy, mdy or ymd',
};

const EXIT_CODES = { FAILED: 1, BAD_INPUT: 2, OUT_OF_REACH: 3 } as const;

interface Failure {
  readonly code: keyof typeof EXIT_CODES;
  readonly message: string;
  readonly shortfalls?: OutOfReachError['shortfalls'];
}

/** Says what went wrong, with no stack trace, and returns the exit code. */
export function reportFailure(error: unknown, json: boolean): number {
  const alreadySaid = error instanceof CommanderError;
  if (alreadySaid && error.exitCode === 0) return 0;
  const failure = failureOf(error);
  if (!alreadySaid) console.error(failure.message.split('\n').map(printable).join('\n'));
  if (json) console.log(JSON.stringify({ error: failure }));
  return EXIT_CODES[failure.code];
}

function failureOf(error: unknown): Failure {
  if (error instanceof OutOfReachError)
    return { code: 'OUT_OF_REACH', message: error.message, shortfalls: error.shortfalls };
  if (error instanceof CommanderError) return { code: 'BAD_INPUT', message: error.message };
  if (error instanceof InputError) {
    const hint = FLAG_HINTS[error.field ?? ''];
    return {
      code: 'BAD_INPUT',
      message: hint === undefined ? error.message : error.message.replace(/\.?$/, ` (${hint}).`),
    };
  }
  return { code: 'FAILED', message: error instanceof Error ? error.message : String(error) };
}
