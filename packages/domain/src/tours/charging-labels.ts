import { TOLERANCE_KM } from '../replay.js';

/** Range that the truck could still decide to have taken at an earlier visit. */
export interface Offer {
  readonly visit: number;
  /** Whether the truck would take it during its stay, or beyond it. */
  readonly kind: 'stay' | 'extra';
  readonly km: number;
  readonly minutesPerKm: number;
}

/** Range that the truck has taken. Each entry links to the one before it, so that labels share their history. */
export interface Taken extends Omit<Offer, 'minutesPerKm'> {
  readonly before: Taken | undefined;
}

/**
 * One choice of stops, up to some point of a tour. The truck gets there with `leftKm` by spending `minutes` of its
 * allowance, and its offers say what each further km would cost.
 */
export interface Label {
  readonly minutes: number;
  readonly leftKm: number;
  /** The cheapest comes first. Together they fit in the battery. */
  readonly offers: readonly Offer[];
  readonly taken: Taken | undefined;
}

/** Differences this small come from rounding, and do not keep a label alive. */
const ROUNDING = 1e-9;

/** Drives on, and takes any missing range from the cheapest offers. Undefined means that the truck runs flat. */
export function afterDriving(label: Label, drivenKm: number): Label | undefined {
  let { minutes, taken } = label;
  let leftKm = label.leftKm - drivenKm;
  const offers: Offer[] = [];
  for (const offer of label.offers) {
    const km = leftKm < -TOLERANCE_KM ? Math.min(offer.km, -leftKm) : 0;
    if (km < offer.km) offers.push(km === 0 ? offer : { ...offer, km: offer.km - km });
    if (km === 0) continue;
    leftKm += km;
    minutes += km * offer.minutesPerKm;
    taken = { visit: offer.visit, kind: offer.kind, km, before: taken };
  }
  return leftKm < -TOLERANCE_KM ? undefined : { minutes, leftKm, offers, taken };
}

/** Takes all that fits of a stay that costs none of the allowance. */
export function afterFreeStay(label: Label, visit: number, stayKm: number, rangeKm: number): Label {
  const leftKm = Math.min(rangeKm, label.leftKm + stayKm);
  const taken: Taken = { visit, kind: 'stay', km: leftKm - label.leftKm, before: label.taken };
  return { minutes: label.minutes, leftKm, offers: fitting(label.offers, rangeKm - leftKm), taken };
}

/** Adds an offer. At an equal price a stay comes before extra minutes, and then a later visit before an earlier one. */
export function withOffer({ minutes, leftKm, offers, taken }: Label, offer: Offer, rangeKm: number): Label {
  const place = offers.filter(
    ({ minutesPerKm, kind }) =>
      minutesPerKm < offer.minutesPerKm ||
      (minutesPerKm === offer.minutesPerKm && kind === 'stay' && offer.kind === 'extra'),
  ).length;
  return { minutes, leftKm, offers: fitting(offers.toSpliced(place, 0, offer), rangeKm - leftKm), taken };
}

/** Drops each label that another one matches or beats at every level of the battery. */
export function undominated(labels: readonly Label[]): Label[] {
  let kept: Label[] = [];
  for (const label of labels) {
    if (kept.some((other) => dominates(other, label))) continue;
    kept = kept.filter((other) => !dominates(label, other));
    kept.push(label);
  }
  return kept;
}

/** The cheapest offers that fit in the battery's room. */
function fitting(offers: readonly Offer[], roomKm: number): Offer[] {
  const kept: Offer[] = [];
  let leftRoomKm = roomKm;
  for (const offer of offers) {
    if (leftRoomKm <= 0) break;
    kept.push(offer.km <= leftRoomKm ? offer : { ...offer, km: leftRoomKm });
    leftRoomKm -= offer.km;
  }
  return kept;
}

/** A label's minutes are convex in the battery level, so it is enough to compare at the other label's breakpoints. */
function dominates(label: Label, other: Label): boolean {
  let { minutes, leftKm } = other;
  if (minutesToHave(label, leftKm) > minutes + ROUNDING) return false;
  return other.offers.every(({ km, minutesPerKm }) => {
    leftKm += km;
    minutes += km * minutesPerKm;
    return minutesToHave(label, leftKm) <= minutes + ROUNDING;
  });
}

function minutesToHave(label: Label, levelKm: number): number {
  let { minutes } = label;
  let missingKm = levelKm - label.leftKm;
  for (const { km, minutesPerKm } of label.offers) {
    if (missingKm <= 0) break;
    minutes += Math.min(km, missingKm) * minutesPerKm;
    missingKm -= km;
  }
  return missingKm > ROUNDING ? Number.POSITIVE_INFINITY : minutes;
}
