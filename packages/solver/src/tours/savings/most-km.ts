import { NO_TRUCK } from '@haulwatt/domain';
import type { PoolOption } from './pool-options.js';
import type { SavingsTask } from './savings-task.js';
import { type Selection, selectionOf } from './selection.js';
import type { SiteRanking } from './site-ranking.js';
import { type Position, type Steps, TruckChooser } from './truck-chooser.js';

/** Whether some fleet would miss its threshold even if every tour that any type can drive were electric. */
export function isPlainlyOutOfReach({ pools, neededKm }: SavingsTask, { isWithinReach }: SiteRanking): boolean {
  const lackingKm = [...neededKm];
  pools.forEach(({ pool, fleet }, index) => {
    pool.tours.forEach(({ km }, tour) => {
      if (isWithinReach[index].some((kind) => kind[tour] === 1)) lackingKm[fleet] -= km;
    });
  });
  return lackingKm.some((km) => km > 0);
}

/** Looks for the most electric km, whatever they cost. That gives each fleet's ceiling, and a plan of last resort. */
export class MostKm {
  private readonly chooser: TruckChooser;

  constructor(private readonly task: SavingsTask) {
    this.chooser = new TruckChooser(task);
  }

  /** With a station on every candidate. It ends as soon as the task's thresholds are met. */
  *reach(): Steps<Position> {
    const { chooser } = this;
    const { menus } = chooser.start(chooser.gains.usefulSites);
    for (const menu of menus) {
      menu.addLargest();
      yield;
    }
    let position = chooser.positionOf(menus);
    for (const isThorough of [false, true]) {
      if (position.selection.shortfall > 0) position = yield* chooser.settle(position, isThorough);
    }
    return position;
  }

  /** The same trucks and rosters, without the stations that they can do without. The dearest per tour are closed first. */
  *withFewerStations({ menus, selection: { sites, options } }: Position): Steps<Selection> {
    const { chooser, task } = this;
    const { pools } = chooser.gains;
    const rosteredAt = (site: number): [pool: number, tour: number][] =>
      pools.flatMap(({ toursBySite }, pool) =>
        (toursBySite.get(site) ?? [])
          .filter((tour) => options[pool].driver[tour] !== NO_TRUCK)
          .map((tour): [number, number] => [pool, tour]),
      );
    const canDrive = ([pool, tour]: [number, number]): boolean => {
      const { power, trucks, driver } = options[pool];
      return pools[pool].at(power, trucks[driver[tour]], tour) > Number.NEGATIVE_INFINITY;
    };
    const trials = sites.map((site) => ({ site, tours: rosteredAt(site) }));
    const costPerTour = ({ site, tours }: (typeof trials)[number]): number =>
      task.stations[site].eurAYear / (tours.length + 1);
    let open = sites;
    for (const { site, tours } of trials.sort((a, b) => costPerTour(b) - costPerTour(a))) {
      const others = open.filter((other) => other !== site);
      chooser.openOnly(others);
      if (tours.every(canDrive)) open = others;
      yield;
    }
    chooser.openOnly(open);
    const restated = options.map(
      (option, pool): PoolOption =>
        menus[pool].pricer.addUp(option, (kind, tour) => pools[pool].at(option.power, kind, tour)),
    );
    return selectionOf(task, open, restated);
  }
}
