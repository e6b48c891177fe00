import { z } from 'zod';

/** The low and the high end of a range that should hold about four outcomes in five. */
export type LikelyRange = readonly [low: number, high: number];

/** What a plan for savings can be expected to save on other weeks than those that it was fitted to. */
export interface ExpectedSaving {
  readonly expectedSavingEurAYear?: number;
  readonly expectedSavingRangeEurAYear?: LikelyRange;
}

/**
 * What a fleet can expect on other weeks, over a period as long as its logs. The figures are absent if the logs are too
 * short to be cut in two, and in plans of earlier releases.
 */
export interface Expected extends ExpectedSaving {
  readonly expectedShare?: number;
  readonly expectedShareRange?: LikelyRange;
  /** What makes the figures uncertain, each with its remedy. They can name trucks, so they are for the fleet's operator. */
  readonly cautions?: readonly string[];
}

/** An expected saving with all that it takes to restate it at other prices. */
export interface SavingBasis extends Required<ExpectedSaving> {
  /** On the planned weeks. */
  readonly savingEurAYear: number;
  /** What an electric km saves in running costs. */
  readonly gainEurPerKm: number;
  /** The electric km that other weeks are expected to lose, and half the width of their range. */
  readonly lostKmAYear: number;
  readonly spreadKmAYear: number;
}

const likelyRange = z.tuple([z.number(), z.number()]).optional();

export const expectedSavingFields = {
  expectedSavingEurAYear: z.number().optional(),
  expectedSavingRangeEurAYear: likelyRange,
};

export const expectedFields = {
  expectedShare: z.number().optional(),
  expectedShareRange: likelyRange,
  ...expectedSavingFields,
  cautions: z.array(z.string()).optional(),
};
