import { count, list } from '../text/format';

interface WithStations {
  readonly stations: readonly { readonly isNew: boolean; readonly isExisting: boolean }[];
}

/** What stands in for a table of stations that would be empty. */
export const NO_STATIONS = 'No station is needed: the electric trucks charge only at their depots.';

/** The stations that the plan has built by the end of a phase. Public chargers are not among them. */
export function builtCountOf({ stations }: WithStations): number {
  return stations.filter(({ isExisting }) => !isExisting).length;
}

/** "4 stations, 3 new", "No new station", or "No new station, and 2 public chargers". */
export function describeStations(phase: WithStations): string {
  const [built, added] = [builtCountOf(phase), phase.stations.filter(({ isNew }) => isNew).length];
  const own = built === 0 ? 'No new station' : `${count(built, 'station')}, ${added} new`;
  const publicCount = phase.stations.length - built;
  return publicCount === 0 ? own : `${own}, and ${count(publicCount, 'public charger')}`;
}

/** "2 shared stations and 1 public charger", or "depot charging alone". */
export function describeCharging(phase: WithStations): string {
  const built = builtCountOf(phase);
  const publicCount = phase.stations.length - built;
  const places = [
    ...(built > 0 ? [count(built, 'shared station')] : []),
    ...(publicCount > 0 ? [count(publicCount, 'public charger')] : []),
  ];
  return list(places) || 'depot charging alone';
}
