import { EXTRA_STOP_MINUTES, TOLERANCE_KM, TOLERANCE_MINUTES } from '@haulwatt/domain';
import type { TourWalks } from './problem.js';

const ROUNDING = 1e-9;

/**
 * For one choice of stops and breaks, the minutes that it takes to have each level of the battery. The curve is convex:
 * `levelKm` takes `minutes`, and each segment above it adds its km at a higher price than the segment before.
 */
class Curve {
  /** Whether the truck has given up the legal breaks of the present working day, which makes its stays free. */
  staysAreFree = false;

  constructor(
    public minutes: number,
    private levelKm: number,
    private readonly segmentKm: number[],
    private readonly minutesPerKm: number[],
  ) {}

  delayedCopy(byMinutes: number): Curve {
    const copy = new Curve(this.minutes + byMinutes, this.levelKm, this.segmentKm.slice(), this.minutesPerKm.slice());
    copy.staysAreFree = this.staysAreFree;
    return copy;
  }

  /** Uses up the cheapest segments if need be. A truck that runs flat takes infinite minutes. */
  drive(km: number): void {
    const { segmentKm, minutesPerKm } = this;
    this.levelKm -= km;
    while (this.levelKm < -TOLERANCE_KM && segmentKm.length > 0) {
      const takenKm = Math.min(segmentKm[0], -this.levelKm);
      this.levelKm += takenKm;
      this.minutes += takenKm * minutesPerKm[0];
      segmentKm[0] -= takenKm;
      if (segmentKm[0] > 0) break;
      segmentKm.shift();
      minutesPerKm.shift();
    }
    if (this.levelKm < -TOLERANCE_KM) this.minutes = Number.POSITIVE_INFINITY;
  }

  /** Lets the truck charge up to so many km at this price, and cuts the curve off where the battery is full. */
  offer(km: number, price: number, fullKm: number): void {
    const { segmentKm, minutesPerKm } = this;
    if (price === 0) this.levelKm = Math.min(fullKm, this.levelKm + km);
    else {
      let place = segmentKm.length;
      for (; place > 0 && minutesPerKm[place - 1] > price; place--) {
        segmentKm[place] = segmentKm[place - 1];
        minutesPerKm[place] = minutesPerKm[place - 1];
      }
      segmentKm[place] = km;
      minutesPerKm[place] = price;
    }
    let roomKm = fullKm - this.levelKm;
    let count = 0;
    for (; count < segmentKm.length && roomKm > 0; count++) {
      segmentKm[count] = Math.min(segmentKm[count], roomKm);
      roomKm -= segmentKm[count];
    }
    while (segmentKm.length > count) {
      segmentKm.pop();
      minutesPerKm.pop();
    }
  }

  /** The highest level that the truck can have without paying more than this price for any km. */
  levelUpTo(price: number): number {
    let { levelKm } = this;
    for (let segment = 0; segment < this.segmentKm.length && this.minutesPerKm[segment] <= price; segment++) {
      levelKm += this.segmentKm[segment];
    }
    return levelKm;
  }

  /** Whether this curve is nowhere above the other. As it is convex, the other's corners decide that. */
  covers(other: Curve): boolean {
    if (other.staysAreFree && !this.staysAreFree) return false;
    let { minutes, levelKm } = other;
    for (let segment = 0; this.minutesFor(levelKm) <= minutes + ROUNDING; segment++) {
      if (segment === other.segmentKm.length) return true;
      levelKm += other.segmentKm[segment];
      minutes += other.segmentKm[segment] * other.minutesPerKm[segment];
    }
    return false;
  }

  private minutesFor(levelKm: number): number {
    let { minutes } = this;
    let missingKm = levelKm - this.levelKm;
    for (let segment = 0; missingKm > ROUNDING; segment++) {
      if (segment === this.segmentKm.length) return Number.POSITIVE_INFINITY;
      minutes += Math.min(missingKm, this.segmentKm[segment]) * this.minutesPerKm[segment];
      missingKm -= this.segmentKm[segment];
    }
    return minutes;
  }
}

/**
 * Whether any way to charge fits the tour's allowance. It keeps a curve for each choice of where to stop and of which
 * days' breaks to give up, as long as that choice is within the allowance and no other choice covers it.
 */
export function fitsExactly(problem: TourWalks, tour: number, isStation: Uint8Array): boolean {
  const { tours, dayBreakMinutes } = problem;
  const { site, trigger, atKm, stationKm, baseKm, minutesPerKm, countedMinutes, breakDay } = problem.visits;
  const fullKm = tours.rangeKm[tour];
  const mostMinutes = tours.allowedMinutes[tour] + TOLERANCE_MINUTES;
  const curves = [new Curve(0, fullKm, [], [])];
  let comparedCount = 1;
  let day = -1;
  let reachedKm = 0;
  for (let visit = tours.firstVisit[tour], last = tours.firstVisit[tour + 1] - 1; visit <= last; visit++) {
    while (isStation[trigger[visit]] === 0) visit++;
    const charges = isStation[site[visit]] === 1;
    const drivenKm = atKm[visit] - reachedKm;
    reachedKm = atKm[visit];
    const stayKm = charges ? stationKm[visit] : baseKm[visit];
    const stayMinutes = countedMinutes[visit];
    const startsDay = stayMinutes > 0 && breakDay[visit] !== day;
    for (const curve of curves) {
      curve.drive(drivenKm);
      if (startsDay) curve.staysAreFree = false;
    }
    dropNeedless(curves, mostMinutes, curves.length > comparedCount);
    comparedCount = curves.length;
    if (curves.length === 0) return false;

    const count = curves.length;
    if (startsDay) {
      day = breakDay[visit];
      for (let index = 0; index < count; index++) {
        const givenUp = curves[index].delayedCopy(dayBreakMinutes[day]);
        givenUp.staysAreFree = true;
        curves.push(givenUp);
      }
    }
    if (stayKm > 0) {
      for (const curve of curves) {
        curve.offer(stayKm, curve.staysAreFree ? 0 : stayMinutes / stayKm, fullKm);
        if (charges) curve.offer(fullKm, minutesPerKm[visit], fullKm);
      }
    } else if (charges) {
      // A stop can wait for the next station if that is no slower, and the truck gets there on range that is no dearer.
      let next = visit + 1;
      while (isStation[trigger[next]] === 0) next++;
      const canWait = next === last || (isStation[site[next]] === 1 && minutesPerKm[next] <= minutesPerKm[visit]);
      for (let index = 0; index < count; index++) {
        if (canWait && curves[index].levelUpTo(minutesPerKm[visit]) >= atKm[next] - reachedKm) continue;
        const stopped = curves[index].delayedCopy(EXTRA_STOP_MINUTES);
        stopped.offer(fullKm, minutesPerKm[visit], fullKm);
        curves.push(stopped);
      }
    }
  }
  return true;
}

/** Removes the curves that are beyond the allowance and, if there are new ones, those that another curve covers. */
function dropNeedless(curves: Curve[], mostMinutes: number, hasNewCurves: boolean): void {
  for (let index = curves.length - 1; index >= 0; index--) {
    const curve = curves[index];
    let isNeedless = curve.minutes > mostMinutes;
    for (let other = 0; hasNewCurves && !isNeedless && other < curves.length; other++) {
      isNeedless = other !== index && curves[other].covers(curve);
    }
    if (!isNeedless) continue;
    curves[index] = curves[curves.length - 1];
    curves.pop();
  }
}
