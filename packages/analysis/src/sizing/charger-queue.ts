export interface Arrival {
  /** In seconds. */
  readonly startsAt: number;
  readonly energyKwh: number;
}

export interface ChargerQueue<Item> {
  readonly chargers: number;
  readonly noWaitShare: number;
  /** The arrivals in order, each starting when it gets a charger. */
  readonly served: readonly Item[];
}

/** Logged times are whole seconds, so a shorter overlap is no wait. */
const NO_WAIT_SECONDS = 1;

/** The fewest chargers, first come first served, with which at least `serviceLevel` of the arrivals do not wait. */
export function fewestChargers<Item extends Arrival>(
  arrivals: readonly Item[],
  powerKw: number,
  serviceLevel: number,
): ChargerQueue<Item> {
  if (arrivals.length === 0) return { chargers: 0, noWaitShare: 1, served: [] };
  const inOrder = arrivals.toSorted((a, b) => a.startsAt - b.startsAt);
  for (let chargers = 1; ; chargers++) {
    const queue = serve(inOrder, powerKw, chargers);
    if (queue.noWaitShare >= serviceLevel) return queue;
  }
}

export function chargingSeconds(arrival: Arrival, powerKw: number): number {
  return (arrival.energyKwh / powerKw) * 3600;
}

function serve<Item extends Arrival>(inOrder: readonly Item[], powerKw: number, chargers: number): ChargerQueue<Item> {
  const freeAt = new Array<number>(chargers).fill(Number.NEGATIVE_INFINITY);
  let atOnce = 0;
  const served = inOrder.map((arrival) => {
    const soonest = Math.min(...freeAt);
    const startsAt = Math.max(soonest, arrival.startsAt);
    if (startsAt - arrival.startsAt < NO_WAIT_SECONDS) atOnce++;
    freeAt[freeAt.indexOf(soonest)] = startsAt + chargingSeconds(arrival, powerKw);
    return { ...arrival, startsAt };
  });
  return { chargers, noWaitShare: atOnce / inOrder.length, served };
}
