import type { Network, Plan, Position } from '@haulwatt/domain';
import { type Columns, csv, geoJson } from '@haulwatt/domain/table-text';

interface StationRow extends Position {
  readonly site: number;
  readonly name: string;
  /** The phase that builds it, from 1; 0 when it stood before the plan. */
  readonly phase: number;
  /** The fleets that use it in the last phase. */
  readonly fleets: string;
  readonly synthetic: boolean;
}

const COLUMNS = {
  site: (row) => row.site,
  name: (row) => row.name,
  lat: (row) => row.lat,
  lon: (row) => row.lon,
  phase: (row) => row.phase,
  fleets: (row) => row.fleets,
  synthetic: (row) => row.synthetic,
} satisfies Columns<StationRow>;

function stationRows(network: Network, { phases, synthetic }: Plan): StationRow[] {
  const last = phases.at(-1);
  return network.sites
    .flatMap(({ name, lat, lon }, site) => {
      if (!last?.sites.includes(site)) return [];
      const phase = phases.findIndex(({ newSites }) => newSites.includes(site)) + 1;
      const fleets = last.fleets.filter(({ sitesUsed }) => sitesUsed.includes(site)).map((fleet) => fleet.name);
      return [{ site, name, lat, lon, phase, fleets: fleets.join('; '), synthetic }];
    })
    .sort((a, b) => a.phase - b.phase);
}

export function stationsCsv(network: Network, plan: Plan): string {
  return csv(stationRows(network, plan), COLUMNS, 'plain');
}

export function stationsGeoJson(network: Network, plan: Plan): string {
  const { lat: _lat, lon: _lon, ...properties } = COLUMNS;
  return geoJson(stationRows(network, plan), properties, 2);
}
