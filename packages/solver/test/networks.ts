import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { type Network, parseNetwork, type Site, type Truck } from '@haulwatt/domain';

const FIXTURES = new URL('../../../test/fixtures/networks/', import.meta.url);

export interface Case {
  network: string;
  kind: 'step' | 'leap' | 'scale';
  target: number;
  built: number[];
  stations: number;
  electricKm?: number;
  proven: boolean;
}

export const CASES: Case[] = JSON.parse(readFileSync(new URL('cases.json', FIXTURES), 'utf8'));

export function fixtureNetwork(name: string): Network {
  return parseNetwork(JSON.parse(gunzipSync(readFileSync(new URL(`${name}.json.gz`, FIXTURES))).toString()));
}

/** Phases with the same percentage for every fleet. */
export function phasesAt(network: Network, ...percents: number[]) {
  return percents.map((percent) => ({ thresholds: network.fleets.map(() => percent / 100) }));
}

/** A truck with a range of 100 km, from a place that is no site past these sites to another, in legs of `legKm`. */
export function truckVia(id: string, sites: (number | null)[], legKm = 100, more: Partial<Truck> = {}): Truck {
  return { id, rangeKm: 100, route: [null, ...sites, null], legKm: [...sites.map(() => legKm), legKm], ...more };
}

const TOWNS = ['Alingsås', 'Borås', 'Chalmers', 'Dalum', 'Ed', 'Falköping', 'Gråbo', 'Hjo'];

/** Eight sites, and fleets named A, B, ... */
export function smallNetwork(fleets: Truck[][], sites: Record<number, Partial<Site>> = {}): Network {
  return {
    sites: TOWNS.map((name, index) => ({ name, lat: 58, lon: 12 + index / 10, ...sites[index] })),
    fleets: fleets.map((trucks, index) => ({ name: String.fromCharCode(65 + index), trucks })),
  };
}
