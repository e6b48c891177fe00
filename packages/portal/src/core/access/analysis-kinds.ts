import type { ANALYSIS_KINDS } from '@haulwatt/db';

export type AnalysisKind = (typeof ANALYSIS_KINDS)[number];

/**
 * These study a phase's own stations, and each operator sees its part. The others look for different stations: they
 * need no solution, and are drafts in all but name.
 */
export const STUDIES_SOLUTION: readonly AnalysisKind[] = [
  'hold_out',
  'sizing',
  'cost_split',
  'business',
  'savings_alone',
];

/** These state the business case's saving, and so rest on the dates of the phases as well as on the plan's terms. */
export const USES_DATES: readonly AnalysisKind[] = ['business', 'savings_alone'];
