import { type Network, SECONDS_PER_DAY } from '@haulwatt/domain';
import { csvHeader, csvLines } from '@haulwatt/domain/table-text';
import type { Planned } from '../replay/planned.js';
import { QUARTER_SECONDS, QUARTERS_PER_HOUR } from './load-profile.js';
import { type SizingOptions, simulatePlan } from './simulate-plan.js';

export interface LoadColumn {
  readonly site: number;
  /** Whose own chargers they are, or null for the station. */
  readonly fleet: number | null;
  /** The mean from the grid in each quarter of an hour. */
  readonly kw: readonly number[];
}

export interface LoadTable {
  /** When each quarter starts, by the local clock and on the dates of the longest log: 2024-01-31T06:15. */
  readonly times: readonly string[];
  readonly columns: readonly LoadColumn[];
}

/** For each phase, the load of every station and base by quarter of an hour, over whole days. */
export function loadTables(network: Network, plan: Planned, options: SizingOptions = {}): LoadTable[] {
  const { phases, config, weeks } = simulatePlan(network, plan, options);
  return phases.map(({ stations, ownPlaces }) => {
    const places = [...stations, ...ownPlaces];
    const seconds = Math.max(
      weeks.period.endsAt - config.startsAt,
      ...places.map(({ load }) => load.length * QUARTER_SECONDS),
    );
    const length = (Math.ceil(seconds / SECONDS_PER_DAY) * SECONDS_PER_DAY) / QUARTER_SECONDS;
    const startOf = (quarter: number): number => weeks.originSeconds + config.startsAt + quarter * QUARTER_SECONDS;
    return {
      times: Array.from({ length }, (_, quarter) => new Date(startOf(quarter) * 1000).toISOString().slice(0, 16)),
      columns: places.map(({ site, fleet, load }) => ({
        site,
        fleet,
        kw: Array.from({ length }, (_, quarter) => Math.max(0, load[quarter] ?? 0) * QUARTERS_PER_HOUR),
      })),
    };
  });
}

/** A column for each connection, in kW to a tenth. */
export function loadCsv(
  { sites, fleets, timeZone = 'UTC', synthetic }: Network,
  { times, columns }: LoadTable,
): string {
  const names = columns.map(({ site, fleet }) => {
    const owner = fleet === null ? 'station' : `own chargers of ${fleets[fleet]?.name}`;
    return `${sites[site]?.name}, ${owner} (kW)`;
  });
  const label = synthetic ? ['synthetic'] : [];
  const rows = times.map((time, row) => [time, ...columns.map(({ kw }) => Number(kw[row]?.toFixed(1))), ...label]);
  return csvHeader([`from (${timeZone})`, ...names, ...(synthetic ? ['source'] : [])]) + csvLines(rows);
}
