import type { Network, Plan, Position } from '@haulwatt/domain';
import Papa from 'papaparse';

interface StationRow extends Position {
  readonly site: number;
  readonly name: string;
  /** The phase that builds it, from 1; 0 when it stood before the plan. */
  readonly phase: number;
  /** The fleets that use it in the last phase. */
  readonly fleets: string;
  readonly synthetic: boolean;
}

const COLUMNS: (keyof StationRow)[] = ['site', 'name', 'lat', 'lon', 'phase', 'fleets', 'synthetic'];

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

/** A name that a spreadsheet would run as a formula is kept as text. */
export function stationsCsv(network: Network, plan: Plan): string {
  const data = stationRows(network, plan).map((row) => COLUMNS.map((column) => row[column]));
  return `${Papa.unparse([COLUMNS, ...data], { escapeFormulae: /^[=+\-@\t\r]/, newline: '\n' })}\n`;
}

export function stationsGeoJson(network: Network, plan: Plan): string {
  const features = stationRows(network, plan).map(({ lat, lon, ...properties }) => ({
    type: 'Feature',
    geometry: { type: 'Point', coordinates: [lon, lat] },
    properties,
  }));
  return JSON.stringify({ type: 'FeatureCollection', features }, null, 2);
}
