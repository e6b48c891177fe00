// What the analyses of a plan for savings give. Every saving here is the business case's, in EUR a year.

/** The best plan that was found with one threshold for all fleets. */
export interface SavingsPoint {
  readonly threshold: number;
  readonly savingEurAYear: number;
  /** The electric share of all fleets' km together. */
  readonly share: number;
  readonly electricTruckCount: number;
  /** The stations to build, and the public chargers that trucks use. */
  readonly newStationCount: number;
  readonly publicChargerCount: number;
  readonly totalInvestmentEur: number;
  /** False if no plan was found for this threshold that can be driven under the grid caps. */
  readonly isDrivable: boolean;
  /** In the network's order. */
  readonly fleets: readonly {
    readonly name: string;
    readonly share: number;
    readonly electricTruckCount: number;
    readonly savingEurAYear: number;
  }[];
}

export interface SavingsCurve {
  /**
   * In rising order of threshold: 0, the tenths, and the break-even threshold. The saving never rises along those that
   * can be driven.
   */
  readonly points: readonly SavingsPoint[];
  /** The threshold of the best point. Where several points share the best plan, it is the highest of them. */
  readonly bestThreshold: number;
  /** The highest threshold that was met without a loss, to a whole percent. Null if every electric truck loses money. */
  readonly breakEvenThreshold: number | null;
  /** The highest share that every fleet could reach. */
  readonly ceiling: number;
}

/** An operator's saving in the consortium, beside what it would save if it planned alone with the same thresholds. */
export interface SavingAlone {
  readonly name: string;
  /** With its share of the stations by the energy that it draws there. */
  readonly savingEurAYear: number;
  /** Null if no plan was found with which it could meet its thresholds alone. */
  readonly aloneSavingEurAYear: number | null;
  /** The stations that it would pay for alone, and its electric trucks. */
  readonly aloneStationCount: number | null;
  readonly aloneElectricTruckCount: number | null;
  readonly isBetterAlone: boolean;
}

/** Two searches for the same plan differ by about this much, so a smaller difference is no reason to leave. */
const SEARCH_NOISE = { eurAYear: 1000, part: 0.01 };

export function isBetterAlone(savingEurAYear: number, aloneSavingEurAYear: number | null): boolean {
  const noiseEur = Math.max(SEARCH_NOISE.eurAYear, SEARCH_NOISE.part * Math.abs(savingEurAYear));
  return aloneSavingEurAYear !== null && aloneSavingEurAYear > savingEurAYear + noiseEur;
}
