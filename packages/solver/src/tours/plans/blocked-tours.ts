import {
  allowedMinutes,
  type BlockedTruck,
  chargersOf,
  driveTour,
  type Fleet,
  fleetKm,
  type Pool,
  poolsOf,
  stationPowerKw,
  TOLERANCE_MINUTES,
  type Tour,
  type TourDrive,
  type TourRules,
} from '@haulwatt/domain';
import { counted, figure } from '@haulwatt/domain/wording';
import { placeName } from '../../plans/wording.js';
import type { TourInstance } from './tour-instance.js';

/** A tour that cannot be driven, even with a station on every allowed site. */
export interface BlockedTour extends Tour {
  readonly pool: Pool;
  readonly drive: TourDrive;
  /** The least range with which it could be. */
  neededKm(): number;
}

export function blockedTours(fleet: Fleet, sites: readonly number[], rules: TourRules): BlockedTour[] {
  const chargers = chargersOf(fleet, sites);
  return poolsOf(fleet).flatMap((pool) =>
    pool.tours.flatMap((tour) => {
      const drive = driveTour(tour, pool, chargers, rules);
      // More range never hurts, and with the tour's own length it needs no charge.
      const neededKm = (): number => {
        let [tooShort, enough] = [Math.floor(pool.rangeKm), Math.ceil(tour.km)];
        while (enough - tooShort > 1) {
          const rangeKm = Math.floor((tooShort + enough) / 2);
          if (driveTour(tour, { ...pool, rangeKm }, chargers, rules).isDrivable) enough = rangeKm;
          else tooShort = rangeKm;
        }
        return enough;
      };
      return drive.isDrivable ? [] : [{ ...tour, pool, drive, neededKm }];
    }),
  );
}

/** The trucks with tours that no plan makes drivable: the km of those, and the range that would do for the hardest. */
export function blockedTrucks(tours: readonly BlockedTour[], rangeMargin: number): BlockedTruck[] {
  const usable = 1 - rangeMargin;
  const blocked = new Map<string, BlockedTruck>();
  for (const { truck, km, fromVisit, toVisit, drive, neededKm } of tours) {
    const stretch = drive.runsFlat ?? { from: fromVisit, to: toVisit, km };
    const tour = { id: truck.id, km, rangeKm: truck.rangeKm / usable, stretch, neededRangeKm: neededKm() / usable };
    const other = blocked.get(truck.id);
    const hardest = other !== undefined && other.neededRangeKm >= tour.neededRangeKm ? other : tour;
    blocked.set(truck.id, { ...hardest, km: km + (other?.km ?? 0) });
  }
  return [...blocked.values()].sort((a, b) => b.km - a.km);
}

/** Says where the km go that cannot be electric, and what would help with each part. `busyKm` find no truck ready. */
export function whyBlocked(
  instance: Pick<TourInstance, 'network' | 'settings'>,
  fleet: Fleet,
  sites: readonly number[],
  tours: readonly BlockedTour[],
  busyKm: number,
): string[] {
  const blocked = tours.toSorted((a, b) => b.km - a.km);
  const partOf = (km: number): string => `${figure((100 * km) / fleetKm(fleet), 1)}% of its km`;
  const kmOf = (some: readonly Tour[]): number => some.reduce((sum, { km }) => sum + km, 0);
  const lines: string[] = [];
  const flat = blocked.filter(({ drive }) => drive.runsFlat !== undefined);
  if (flat[0]?.drive.runsFlat !== undefined) {
    const [{ truck }, { from, to, km }] = [flat[0], flat[0].drive.runsFlat];
    const place = (visit: number): string => placeName(instance.network, truck, visit);
    lines.push(
      `${counted(flat.length, 'tour')}, ${partOf(kmOf(flat))}, would run flat: truck ${truck.id} drives ${figure(km)} km ` +
        `from ${place(from)} to ${place(to)}. More range, or an allowed site on the way, would help.`,
    );
  }
  const slow = blocked.filter(({ drive }) => drive.runsFlat === undefined);
  if (slow.length > 0) {
    const [{ truck, km, drive }] = slow;
    const spareMinutes = Math.floor(drive.allowedMinutes + TOLERANCE_MINUTES);
    lines.push(
      `${counted(slow.length, 'tour')}, ${partOf(kmOf(slow))}, would charge for too long: truck ${truck.id} needs ` +
        `${counted(Math.ceil(drive.addedMinutes), 'minute')} on ${figure(km)} km, and has ${figure(spareMinutes)}. ` +
        causesOfDelay(instance, slow[0], chargersOf(fleet, sites)) +
        'More extra minutes, charger power or range would help.',
    );
  }
  if (busyKm > 1e-3) {
    lines.push(
      `Tours with ${partOf(busyKm)} start while every truck is out or still charging at its base. More base power would help.`,
    );
  }
  return lines;
}

/** Sentences that name the legal break and the slow charger, where those are why a tour charges for too long. */
function causesOfDelay(
  { network, settings }: Pick<TourInstance, 'network' | 'settings'>,
  tour: BlockedTour,
  chargers: ReadonlySet<number>,
): string {
  const { truck, pool, drive } = tour;
  let causes = '';
  const usedMinutes = Math.round(allowedMinutes(tour, settings) - drive.allowedMinutes);
  if (usedMinutes > 0) {
    causes += `The truck already spends ${counted(usedMinutes, 'minute')} of its legal breaks charging where it stops. `;
  }

  // The charger to name is the one that would save the most time if it had the power of a new station.
  const overrun = (each: TourDrive): number => each.addedMinutes - each.allowedMinutes;
  let slowest: { readonly site: number; readonly overrun: number } | undefined;
  for (const site of new Set(truck.route.slice(tour.fromVisit + 1, tour.toVisit))) {
    if (site === null || !chargers.has(site) || stationPowerKw(settings, site) >= settings.chargerKw) continue;
    const upgraded = { ...settings, stationKw: { ...settings.stationKw, [site]: settings.chargerKw } };
    const left = overrun(driveTour(tour, pool, chargers, upgraded));
    if (left < (slowest?.overrun ?? overrun(drive)) - TOLERANCE_MINUTES) slowest = { site, overrun: left };
  }
  if (slowest === undefined) return causes;
  const place = placeName(network, truck, truck.route.indexOf(slowest.site, tour.fromVisit + 1));
  return `${causes}The charger at ${place} has only ${figure(stationPowerKw(settings, slowest.site))} kW. `;
}
