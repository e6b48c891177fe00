/** Something the user gave is wrong. The message is a plain sentence, fit to show as it is. */
export class InputError extends Error {
  override readonly name: string = 'InputError';

  /** @param field The setting or input field to blame, where there is one. */
  constructor(
    message: string,
    readonly field?: string,
  ) {
    super(message);
  }
}

/** A stretch of a route that a truck cannot drive on one charge. `from` and `to` index its visits. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly km: number;
}

/** A truck that no plan can electrify. */
export interface BlockedTruck {
  readonly id: string;
  readonly km: number;
  readonly rangeKm: number;
  /** Its longest stretch with no charger, were every allowed site built. */
  readonly stretch: Stretch;
  /** The least range with which it would complete its route. */
  readonly neededRangeKm: number;
}

export interface Shortfall {
  readonly fleet: string;
  /** Index of the first phase that is out of reach. */
  readonly phase: number;
  readonly threshold: number;
  /** The fleet's share with every allowed site built. */
  readonly ceiling: number;
  readonly blockedTrucks: readonly BlockedTruck[];
}

/** No plan meets the thresholds, even with a station on every allowed site. */
export class OutOfReachError extends Error {
  override readonly name: string = 'OutOfReachError';

  constructor(
    message: string,
    readonly shortfalls: readonly Shortfall[],
  ) {
    super(message);
  }
}
