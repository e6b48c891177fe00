import { electrificationOf } from './electrification.js';
import { replayFleet } from './fleet-replay.js';
import type { Fleet } from './network.js';
import type { PhaseFleet } from './plan.js';
import { type ModelSettings, replayRuleOf } from './replay-rule.js';
import { type PlannedFleet, phasePool } from './tours/phase-pool.js';

/** The replay of the request's model. `planned` matters only by tours: by trucks, the stations decide. */
export function electrificationUnder(
  request: ModelSettings,
  fleet: Fleet,
  stations: readonly number[],
  planned: PlannedFleet | readonly string[],
): Omit<PhaseFleet, 'name' | 'threshold'> {
  const replay = replayFleet(fleet, stations, replayRuleOf(request, planned));
  return { ...electrificationOf(replay), ...(replay.dispatched && { pools: replay.dispatched.map(phasePool) }) };
}
