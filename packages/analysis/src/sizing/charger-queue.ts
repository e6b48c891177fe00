/** How a charger fills a battery. */
export interface Physics {
  /** The part of the power drawn that reaches the battery. */
  readonly efficiency: number;
  /** The top part of a battery, which takes only half the power. */
  readonly taper: number;
}

/** Chargers that trucks queue for together. */
export interface Bank {
  readonly site: number;
  readonly chargers: number;
  readonly powerKw: number;
  /** The most that these chargers may draw together, where their grid connection is already decided. */
  readonly connectionKw?: number;
}

/** A truck at a bank. Energy is as the battery gets it, and times are seconds. */
export interface Plug {
  readonly bank: Bank;
  readonly maxChargeKw?: number;
  /** What is left to take. */
  leftKwh: number;
  /** With no more left than this, the battery tapers. */
  readonly taperKwh: number;
  /** From `dueAt` on, the truck would rather drive on than wait for this much. */
  readonly spareKwh: number;
  readonly dueAt: number;
  pluggedAt: number | null;
  drawsKw: number;
}

interface Line<Truck> {
  readonly waiting: Set<Truck>;
  inUse: number;
  peakKw: number;
}

export type OnDraw<Truck> = (truck: Truck, from: number, until: number) => void;

const TOLERANCE_KWH = 1e-6;

/** One site against the clock: first come first served, and under a cap all that are plugged in share alike. */
export class ChargerQueue<Truck extends Plug> {
  /** When the next truck leaves, or its power changes. */
  nextAt: number = Number.POSITIVE_INFINITY;
  #now = Number.NEGATIVE_INFINITY;
  #plugged: Truck[] = [];
  /** Waiting, and able to do without. */
  #impatient: Truck[] = [];
  readonly #lines = new Map<Bank, Line<Truck>>();

  constructor(
    private readonly capKw: number,
    private readonly physics: Physics,
    private readonly onDraw?: OnDraw<Truck>,
  ) {}

  /** No later than `nextAt`. */
  arrive(truck: Truck, at: number): void {
    this.#chargeUntil(at);
    this.#lineOf(truck.bank).waiting.add(truck);
    if (truck.leftKwh <= truck.spareKwh + TOLERANCE_KWH) this.#impatient.push(truck);
    this.#plan();
  }

  /** Runs until `nextAt`, and gives the trucks that leave then. */
  step(): Truck[] {
    this.#chargeUntil(this.nextAt);
    const leaves = ({ leftKwh, spareKwh, dueAt }: Truck): boolean =>
      leftKwh <= (dueAt <= this.#now ? spareKwh : 0) + TOLERANCE_KWH;
    const left = [...this.#plugged, ...this.#impatient].filter(leaves);
    for (const truck of left) {
      const line = this.#lineOf(truck.bank);
      if (!line.waiting.delete(truck)) line.inUse--;
      if (truck.leftKwh <= TOLERANCE_KWH) truck.leftKwh = 0;
    }
    this.#plugged = this.#plugged.filter((truck) => !leaves(truck));
    this.#impatient = this.#impatient.filter((truck) => !leaves(truck));
    this.#plan();
    return left;
  }

  peakKwOf(bank: Bank): number {
    return this.#lines.get(bank)?.peakKw ?? 0;
  }

  #lineOf(bank: Bank): Line<Truck> {
    const line = this.#lines.get(bank) ?? { waiting: new Set<Truck>(), inUse: 0, peakKw: 0 };
    this.#lines.set(bank, line);
    return line;
  }

  #chargeUntil(until: number): void {
    if (until > this.#now && this.#plugged.length > 0) {
      for (const truck of this.#plugged) {
        truck.leftKwh -= (truck.drawsKw * this.physics.efficiency * (until - this.#now)) / 3600;
        this.onDraw?.(truck, this.#now, until);
      }
      for (const [bank, line] of this.#lines) {
        const drawnKw = this.#plugged.reduce((kw, truck) => kw + (truck.bank === bank ? truck.drawsKw : 0), 0);
        line.peakKw = Math.max(line.peakKw, drawnKw);
      }
    }
    this.#now = until;
  }

  #plan(): void {
    for (const [bank, line] of this.#lines) {
      for (const truck of line.waiting) {
        if (line.inUse >= bank.chargers) break;
        line.waiting.delete(truck);
        line.inUse++;
        truck.pluggedAt = this.#now;
        this.#plugged.push(truck);
      }
    }
    this.#impatient = this.#impatient.filter(({ pluggedAt }) => pluggedAt === null);
    this.#sharePower();
    this.nextAt = Number.POSITIVE_INFINITY;
    for (const { dueAt } of this.#impatient) this.nextAt = Math.min(this.nextAt, Math.max(dueAt, this.#now));
    for (const truck of this.#plugged) this.nextAt = Math.min(this.nextAt, this.#nextChangeOf(truck));
  }

  #sharePower(): void {
    for (const truck of this.#plugged) {
      const { bank, maxChargeKw = bank.powerKw } = truck;
      truck.drawsKw = Math.min(bank.powerKw, maxChargeKw) / (truck.leftKwh > truck.taperKwh + TOLERANCE_KWH ? 1 : 2);
    }
    for (const bank of this.#lines.keys()) {
      if (bank.connectionKw === undefined) continue;
      shareEqually(
        this.#plugged.filter((truck) => truck.bank === bank),
        bank.connectionKw,
      );
    }
    if (this.capKw !== Number.POSITIVE_INFINITY) shareEqually(this.#plugged, this.capKw);
  }

  #nextChangeOf({ leftKwh, taperKwh, spareKwh, dueAt, drawsKw }: Truck): number {
    const downTo = (kwh: number): number =>
      this.#now + (Math.max(0, leftKwh - kwh) * 3600) / (drawsKw * this.physics.efficiency);
    const tapersAt = leftKwh > taperKwh + TOLERANCE_KWH ? downTo(taperKwh) : Number.POSITIVE_INFINITY;
    return Math.min(downTo(0), tapersAt, Math.max(dueAt, downTo(spareKwh)));
  }
}

/** Holds the trucks' power within a limit. What one truck cannot take goes to the others. */
function shareEqually(trucks: readonly Plug[], limitKw: number): void {
  let freeKw = limitKw;
  for (const [place, truck] of trucks.toSorted((a, b) => a.drawsKw - b.drawsKw).entries()) {
    truck.drawsKw = Math.min(truck.drawsKw, freeKw / (trucks.length - place));
    freeKw -= truck.drawsKw;
  }
}
