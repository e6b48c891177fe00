import {
  allowedMinutes,
  type BlockedTruck,
  chargersOf,
  driveTour,
  type Fleet,
  fleetKm,
  neededKm,
  OutOfReachError,
  type Pool,
  poolsOf,
  type Shortfall,
  stationPowerKw,
  TOLERANCE_MINUTES,
  type Tour,
  type TourDrive,
  type TourRules,
} from '@haulwatt/domain';
import { counted, figure, percent } from '@haulwatt/domain/wording';
import type { Ceiling, Prospect } from '../../plans/reach.js';
import { percentAtMost, placeName } from '../../plans/wording.js';
import { pauseIfDue } from '../../portfolio/pause.js';
import { mostKm } from '../model/most-km.js';
import type { TourInstance } from './tour-instance.js';

interface BlockedTour extends Tour {
  readonly pool: Pool;
  readonly drive: TourDrive;
}

export function tourCeilings(instance: TourInstance, sites: readonly number[]): Ceiling[] {
  const reachableKm = mostKm(instance.problem, sites, instance.mostTrucks);
  return instance.network.fleets.map((fleet, index) => ({
    fleet: fleet.name,
    ceiling: reachableKm[index] === 0 ? 0 : Math.min(1, reachableKm[index] / fleetKm(fleet)),
    blockedTrucks: blockedTrucks(instance, fleet, sites),
  }));
}

/** Refuses thresholds that no plan can meet. */
export async function checkTourReach(instance: TourInstance, prospects: readonly Prospect[]): Promise<void> {
  const { fleets } = instance.network;
  const found = new Map<number, { readonly shortfall: Shortfall; readonly message: string }>();
  const known = new Map<string, readonly number[]>();
  for (const { phase, thresholds, sites } of prospects) {
    const reachableKm = known.get(sites.join()) ?? mostKm(instance.problem, sites, instance.mostTrucks);
    known.set(sites.join(), reachableKm);
    await pauseIfDue();
    fleets.forEach((fleet, index) => {
      const threshold = thresholds[index];
      if (found.has(index) || reachableKm[index] >= neededKm(fleet, threshold)) return;
      const ceiling = reachableKm[index] / fleetKm(fleet);
      const shortfall = {
        fleet: fleet.name,
        phase,
        threshold,
        ceiling,
        blockedTrucks: blockedTrucks(instance, fleet, sites),
      };
      found.set(index, { shortfall, message: outOfReachMessage(instance, fleet, shortfall, sites) });
    });
  }
  if (found.size === 0) return;
  const inOrder = [...fleets.keys()].flatMap((index) => found.get(index) ?? []);
  throw new OutOfReachError(
    inOrder.map(({ message }) => message).join('\n'),
    inOrder.map(({ shortfall }) => shortfall),
  );
}

function blockedTours(
  fleet: Fleet,
  sites: readonly number[],
  rules: TourRules,
): (BlockedTour & { neededKm(): number })[] {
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
function blockedTrucks({ settings, request }: TourInstance, fleet: Fleet, sites: readonly number[]): BlockedTruck[] {
  const usable = 1 - request.rangeMargin;
  const blocked = new Map<string, BlockedTruck>();
  for (const { truck, km, fromVisit, toVisit, drive, neededKm } of blockedTours(fleet, sites, settings)) {
    const stretch = drive.runsFlat ?? { from: fromVisit, to: toVisit, km };
    const tour = { id: truck.id, km, rangeKm: truck.rangeKm / usable, stretch, neededRangeKm: neededKm() / usable };
    const other = blocked.get(truck.id);
    const hardest = other !== undefined && other.neededRangeKm >= tour.neededRangeKm ? other : tour;
    blocked.set(truck.id, { ...hardest, km: km + (other?.km ?? 0) });
  }
  return [...blocked.values()].sort((a, b) => b.km - a.km);
}

/** Says which fleet falls short and by how much, where the rest of its km go, and what would help with each part. */
function outOfReachMessage(
  instance: TourInstance,
  fleet: Fleet,
  shortfall: Shortfall,
  sites: readonly number[],
): string {
  const { phase, threshold, ceiling } = shortfall;
  const blocked = blockedTours(fleet, sites, instance.settings).sort((a, b) => b.km - a.km);
  const partOf = (km: number): string => `${figure((100 * km) / fleetKm(fleet), 1)}% of its km`;
  const kmOf = (tours: readonly Tour[]): number => tours.reduce((sum, { km }) => sum + km, 0);
  const lines = [
    `Fleet "${fleet.name}" cannot reach ${percent(threshold)} in phase ${phase + 1}: with a station on every allowed ` +
      `site and every truck electric, its highest share is ${percentAtMost(ceiling)}.`,
  ];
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
  const unlimitedKm = mostKm(instance.problem, sites)[instance.network.fleets.indexOf(fleet)];
  const limitedKm = unlimitedKm - ceiling * fleetKm(fleet);
  if (limitedKm > 1e-3) {
    lines.push(
      `Tours with ${partOf(limitedKm)} need the trucks that must stay diesel under a depot's grid cap. A higher cap would help.`,
    );
  }
  const busyKm = fleetKm(fleet) - unlimitedKm - kmOf(blocked);
  if (busyKm > 1e-3) {
    lines.push(
      `Tours with ${partOf(busyKm)} start while every truck is out or still charging at its base. More base power would help.`,
    );
  }
  return lines.join('\n  ');
}

/** Sentences that name the legal break and the slow charger, where those are why a tour charges for too long. */
function causesOfDelay({ network, settings }: TourInstance, tour: BlockedTour, chargers: ReadonlySet<number>): string {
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
