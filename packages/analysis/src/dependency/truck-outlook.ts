import {
  chargersOf,
  completesRoute,
  hardestStretch,
  type Network,
  replayRuleOf,
  type Stretch,
  type Truck,
  truckKm,
  withRangeMargin,
} from '@haulwatt/domain';
import type { Planned } from '../replay/planned.js';
import { type TourOutlook, tourOutlooks } from './tour-outlook.js';

export interface Blocker {
  /** `stations` when more stations would electrify the truck; `range` when no plan can. */
  readonly kind: 'stations' | 'range';
  /** The hardest stretch: with the last phase's stations, or for `range` with every allowed site built. */
  readonly stretch: Stretch;
  readonly neededRangeKm: number;
}

export interface TruckOutlook {
  readonly id: string;
  readonly km: number;
  /** Less the plan's margin. */
  readonly rangeKm: number;
  /** By tours, when an electric truck takes its place in its pool. Any other truck of the pool would do as well. */
  readonly firstElectricPhase: number | null;
  /** Null by tours, where no truck has to drive all of its log. */
  readonly blocker: Blocker | null;
  /** By tours, in the last phase. */
  readonly tours?: TourOutlook;
}

/** When each truck of a fleet goes electric, or what stops it. */
export function truckOutlooks(network: Network, fleetIndex: number, { phases, request }: Planned): TruckOutlook[] {
  const fleet = withRangeMargin(network, request.rangeMargin).fleets[fleetIndex];
  if (fleet === undefined) throw new RangeError(`The network has no fleet ${fleetIndex}.`);
  const lastPhase = phases.at(-1);
  const rule = lastPhase && replayRuleOf(request, lastPhase.fleets?.[fleetIndex]);
  if (rule?.kind === 'tours') {
    const tours = tourOutlooks(fleet, lastPhase?.sites ?? [], rule);
    return fleet.trucks.map((truck) => {
      const phase = phases.findIndex(({ fleets }) => fleets?.[fleetIndex]?.electricTrucks.includes(truck.id));
      return {
        ...knownOf(truck),
        firstElectricPhase: phase < 0 ? null : phase,
        blocker: null,
        tours: tours.get(truck),
      };
    });
  }

  const byPhase = phases.map((phase) => chargersOf(fleet, phase.sites));
  const last = byPhase.at(-1) ?? chargersOf(fleet, []);
  const allowed = network.sites.flatMap((site, index) => (site.status === 'banned' ? [] : [index]));
  const everywhere = new Set([...last, ...allowed]);

  return fleet.trucks.map((truck) => {
    const known = knownOf(truck);
    const phase = byPhase.findIndex((chargers) => completesRoute(truck, chargers, request.charging));
    if (phase >= 0) return { ...known, firstElectricPhase: phase, blocker: null };
    const possible = completesRoute(truck, everywhere, request.charging);
    const hardest = hardestStretch(truck, possible ? last : everywhere, request.charging);
    return { ...known, firstElectricPhase: null, blocker: { kind: possible ? 'stations' : 'range', ...hardest } };
  });
}

function knownOf(truck: Truck): Pick<TruckOutlook, 'id' | 'km' | 'rangeKm'> {
  return { id: truck.id, km: truckKm(truck), rangeKm: truck.rangeKm };
}
