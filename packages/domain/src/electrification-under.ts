import { electrification } from './electrification.js';
import type { Fleet } from './network.js';
import type { PhaseFleet } from './plan.js';
import { type SolveRequest, tourSettingsOf } from './solve-request.js';
import { tourElectrification } from './tours/dispatch.js';

/** The replay of the request's model. `electricTrucks` matters only by tours: by trucks, the stations decide. */
export function electrificationUnder(
  request: Pick<SolveRequest, 'model' | 'tours' | 'charging'>,
  fleet: Fleet,
  stations: readonly number[],
  electricTrucks: readonly string[],
): Omit<PhaseFleet, 'name' | 'threshold'> {
  const rules = tourSettingsOf(request);
  return rules === undefined
    ? electrification(fleet, stations, request.charging)
    : tourElectrification(fleet, stations, electricTrucks, rules);
}
