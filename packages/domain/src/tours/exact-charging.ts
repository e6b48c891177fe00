import { isRest } from '../network.js';
import {
  type Battery,
  type Chargers,
  emptyChargeAt,
  kmPerMinute,
  type OpenCharge,
  stationPowerKw,
  type TourCharging,
} from './charges.js';
import { afterDriving, afterFreeStay, type Label, type Offer, undominated, withOffer } from './charging-labels.js';
import { EXTRA_STOP_MINUTES, type TourRules } from './settings.js';
import { breakDaysOf, type Tour } from './tour.js';

/**
 * The charging that takes the least of the tour's allowance, or undefined if the truck runs flat. That least is the
 * added minutes plus `breakMinutesUsed`.
 *
 * This is a dynamic programme over labels. It branches at each station that the truck passes, where it may stop or not.
 * It also branches on each day with legal breaks: either the truck pays for every minute that it charges during a stay,
 * or it gives up the day's breaks and its stays are free.
 */
export function exactCharging(
  tour: Tour,
  pool: Battery,
  chargers: Chargers,
  rules: TourRules,
): TourCharging | undefined {
  const { truck } = tour;
  const { rangeKm } = pool;
  const charges = new Map<number, OpenCharge>();
  for (let visit = tour.fromVisit + 1; visit < tour.toVisit; visit++) {
    const charge = emptyChargeAt(truck, visit, pool, chargers, rules);
    if (charge !== undefined) charges.set(visit, charge);
  }
  const extraMinutesPerKm = (site: number): number => 1 / kmPerMinute(truck, stationPowerKw(rules, site));

  function afterVisit(label: Label, { visit, site, from, powerKw }: OpenCharge, staysCount: boolean): Label[] {
    const dwellMinutes = truck.dwellMinutes?.[visit] ?? 0;
    const extra: Offer = { visit, kind: 'extra', km: rangeKm, minutesPerKm: extraMinutesPerKm(site) };
    if (dwellMinutes === 0) {
      return from === 'base' ? [label] : [label, withOffer(delayed(label, EXTRA_STOP_MINUTES), extra, rangeKm)];
    }
    const speed = kmPerMinute(truck, powerKw);
    const stayed =
      staysCount && !isRest(truck, visit)
        ? withOffer(label, { visit, kind: 'stay', km: dwellMinutes * speed, minutesPerKm: 1 / speed }, rangeKm)
        : afterFreeStay(label, visit, dwellMinutes * speed, rangeKm);
    return [from === 'base' ? stayed : withOffer(stayed, extra, rangeKm)];
  }

  function walk(start: Label[], fromVisit: number, toVisit: number, staysCount: boolean): Label[] {
    let labels = start;
    let drivenKm = 0;
    for (let visit = fromVisit + 1; visit <= toVisit; visit++) {
      drivenKm += truck.legKm[visit - 1] ?? 0;
      const charge = charges.get(visit);
      if (charge === undefined && visit < toVisit) continue;
      const next: Label[] = [];
      for (const label of labels) {
        const arrived = afterDriving(label, drivenKm);
        if (arrived !== undefined) next.push(...(charge ? afterVisit(arrived, charge, staysCount) : [arrived]));
      }
      labels = undominated(next);
      drivenKm = 0;
    }
    return labels;
  }

  let labels: Label[] = [{ minutes: 0, leftKm: rangeKm, offers: [], taken: undefined }];
  let reached = tour.fromVisit;
  for (const { fromVisit, toVisit, breakMinutes } of breakDaysOf(tour)) {
    labels = walk(labels, reached, fromVisit, false);
    const withoutBreaks = labels.map((label) => delayed(label, breakMinutes));
    labels = undominated([
      ...walk(labels, fromVisit, toVisit, true),
      ...walk(withoutBreaks, fromVisit, toVisit, false),
    ]);
    reached = toVisit;
  }
  const [best] = walk(labels, reached, tour.toVisit, false).sort((a, b) => a.minutes - b.minutes);
  if (best === undefined) return undefined;

  for (let taken = best.taken; taken !== undefined; taken = taken.before) {
    const charge = charges.get(taken.visit) as OpenCharge;
    if (taken.kind === 'stay') charge.freeKm += taken.km;
    else charge.boughtKm += taken.km;
  }
  for (const charge of charges.values()) {
    if (charge.boughtKm === 0) continue;
    const stopMinutes = (truck.dwellMinutes?.[charge.visit] ?? 0) > 0 ? 0 : EXTRA_STOP_MINUTES;
    charge.addedMinutes = stopMinutes + charge.boughtKm / kmPerMinute(truck, stationPowerKw(rules, charge.site));
  }
  return { charges: [...charges.values()], leftKm: best.leftKm };
}

function delayed({ minutes, leftKm, offers, taken }: Label, byMinutes: number): Label {
  return { minutes: minutes + byMinutes, leftKm, offers, taken };
}
