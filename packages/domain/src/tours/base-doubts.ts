import { groupBy } from '../lists.js';
import {
  type BaseDoubt,
  type Fleet,
  fleetKm,
  isRest,
  type Network,
  type Site,
  type Truck,
  truckKm,
} from '../network.js';
import { counted, figure, someOf } from '../wording.js';
import { baseOf, RESTS_AT_A_BASE } from './bases.js';
import type { PhasePool } from './phase-pool.js';

export const BASE_DOUBT_REASONS: Readonly<Record<BaseDoubt, string>> = {
  resumesElsewhere: 'The logs only fall silent there and resume somewhere else, so the trucks may park anywhere.',
  noStaySeen: 'No stay is seen there, and the logs seem to be kept only in service.',
  fewRests: 'The trucks rest there on very few nights.',
  asLongElsewhere: 'The trucks spend about as long at another place.',
};

type PlannedPools = readonly Pick<PhasePool, 'trucks' | 'electricTruckCount'>[];

interface DoubtfulDepot {
  readonly site: number;
  readonly doubt: BaseDoubt;
  readonly trucks: readonly string[];
  /** The electric trucks of the pools that are based there. */
  readonly electricTruckCount: number;
}

/** The fleet's doubtful depots. Those with the most electric trucks come first, and then those with the most trucks. */
function doubtfulDepots(fleet: Fleet, pools: PlannedPools): DoubtfulDepot[] {
  const doubted = fleet.trucks.filter(({ baseDoubt }) => baseDoubt !== undefined);
  return [...groupBy(doubted, baseOf)]
    .flatMap(([site, own]) => {
      const [doubt, trucks] = [own[0]?.baseDoubt, own.map(({ id }) => id)];
      if (site === null || doubt === undefined) return [];
      const based = pools.filter((pool) => pool.trucks.some((id) => trucks.includes(id)));
      return { site, doubt, trucks, electricTruckCount: based.reduce((sum, pool) => sum + pool.electricTruckCount, 0) };
    })
    .sort((a, b) => b.electricTruckCount - a.electricTruckCount || b.trucks.length - a.trucks.length);
}

/**
 * One warning for each fleet with doubtful depots. It gives their positions, so it is for the command line, where one
 * user holds all the logs. `planned` is the fleets of a plan's last phase.
 */
export function doubtfulDepotWarnings(
  { sites, fleets }: Network,
  planned: readonly { readonly name: string; readonly pools?: PlannedPools }[] = [],
): string[] {
  return fleets.flatMap((fleet) => {
    const pools = planned.find(({ name }) => name === fleet.name)?.pools ?? [];
    const depots = doubtfulDepots(fleet, pools);
    if (depots.length === 0) return [];
    const lists = [...groupBy(depots, ({ doubt }) => doubt)].map(([doubt, alike]) => {
      const places = alike.map((depot) => describeDepot(depot, sites));
      return `${BASE_DOUBT_REASONS[doubt].slice(0, -1)}: ${places.join('; ')}.`;
    });
    const [atStake, all] = [depots, pools].map((each) => each.reduce((sum, it) => sum + it.electricTruckCount, 0));
    const stake = `The plan bases ${atStake || 'none'} of this fleet's ${counted(all ?? 0, 'electric truck')} there.`;
    return [
      `Fleet "${fleet.name}" has ${counted(depots.length, 'doubtful depot')}.`,
      ...(all ? [stake] : []),
      ...lists,
      'Before you spend money on this plan, confirm a depot or name the real one:',
      `run haulwatt plan --model tours with --depot "${fleet.name}=LAT,LON".`,
    ].join(' ');
  });
}

function describeDepot({ site, trucks, electricTruckCount }: DoubtfulDepot, sites: readonly Site[]): string {
  const { name = '', lat = 0, lon = 0 } = sites[site] ?? {};
  const electric = electricTruckCount > 0 ? `, ${electricTruckCount} electric` : '';
  return `${name} at ${lat.toFixed(4)},${lon.toFixed(4)} (${counted(trucks.length, 'truck')}${electric})`;
}

/** How many of the fleet's trucks have no depot, why, and what to do. It names no place. */
export function missingDepotWarnings(fleet: Fleet): string[] {
  const without = fleet.trucks.filter((truck) => baseOf(truck) === null && truckKm(truck) > 0);
  if (without.length === 0) return [];
  const part = figure((100 * fleetKm({ ...fleet, trucks: without })) / fleetKm(fleet));
  const examples = someOf(
    without.map(({ id }) => id),
    3,
  );
  const who = fleet.trucks.every((truck) => baseOf(truck) === null)
    ? 'no truck with a depot'
    : `${counted(without.length, 'truck')} with no depot, driving ${part}% of its km (${examples})`;
  return [
    `Fleet "${fleet.name}" has ${who}. Such a truck has no charger at home and counts only if it can drive its whole ` +
      `log, so the promised share may not hold on other weeks. ${causeAndRemedy(without)}`,
  ];
}

const HOW_TO_NAME = 'with --depot in haulwatt plan, in a truck list, or on Depots and pools in the portal';

function causeAndRemedy(trucks: readonly Truck[]): string {
  const inService = trucks.filter(({ loggedInService }) => loggedInService).length;
  if (inService > 0) {
    const whose = inService === trucks.length ? 'The logs' : `The logs of ${figure(inService)} of them`;
    return (
      `${whose} seem to be kept only in service: they fall silent in one place and resume in another, so they never ` +
      `show where the trucks park. Name the depot ${HOW_TO_NAME}.`
    );
  }
  return trucks.some(restsAwayFromSites)
    ? `If they rest at a yard that is no site, build the network again for tours. Otherwise name the depot ${HOW_TO_NAME}.`
    : `A depot is a place that can have chargers, where a truck rests at least ${RESTS_AT_A_BASE} times for 4 hours or ` +
        `stands for days. Add longer logs, or name the depot ${HOW_TO_NAME}.`;
}

function restsAwayFromSites(truck: Truck): boolean {
  const rests = truck.route.filter((site, visit) => site === null && isRest(truck, visit));
  return truck.base === undefined && rests.length >= RESTS_AT_A_BASE;
}
