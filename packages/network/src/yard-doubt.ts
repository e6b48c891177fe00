import type { BaseDoubt } from '@haulwatt/domain';
import { isMostlyUnplaced, type RestTotals, totalOf } from './rests.js';

/** Fewer rests than a working week's prove a depot only if the trucks rest almost nowhere else. */
const FEW_RESTS = { count: 5, share: 2 / 3 };
/** Even a truck that is away all week spends this share of its resting time at home. */
const LEAST_SHARE = 0.2;
/** Another place with this share of the depot's hours could as well be the depot. */
const CLOSE_SECOND = 0.75;

/** What one truck's log says about the yard that was found for it. */
export interface YardEvidence {
  readonly here: RestTotals;
  readonly everywhere: RestTotals;
  /** The hours in the other yard where the truck rests longest. */
  readonly runnerUpHours: number;
  readonly isInService: boolean;
}

/** Grades a yard on the logs of all its trucks together, since one truck's odd week does not make a depot less real. */
export function doubtAbout(trucks: readonly YardEvidence[]): BaseDoubt | undefined {
  const here = totalOf(trucks.map((truck) => truck.here));
  const share = here.hours / totalOf(trucks.map((truck) => truck.everywhere)).hours;
  const runnerUpHours = trucks.reduce((sum, truck) => sum + truck.runnerUpHours, 0);
  if (isMostlyUnplaced(here)) return 'resumesElsewhere';
  if (trucks.every((truck) => truck.isInService) && here.silentStops > here.stops / 2) return 'noStaySeen';
  if (runnerUpHours >= CLOSE_SECOND * here.hours) return 'asLongElsewhere';
  const isFew = here.stops === 1 || (here.stops < FEW_RESTS.count && share < FEW_RESTS.share);
  return isFew || share < LEAST_SHARE ? 'fewRests' : undefined;
}
