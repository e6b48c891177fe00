// Who sees what, within the stored result of an analysis.

import type { AnalysisResult, CheckedPhase } from '@haulwatt/db';
import type { Actor } from './actor.js';
import { ifAdmin, isOwn } from './visibility.js';
import type { PlaceView } from './visible-places.js';

export function visibleResult(
  actor: Actor,
  ownFleetIds: ReadonlySet<string>,
  stored: AnalysisResult,
  view?: PlaceView,
): AnalysisResult {
  const result = view?.showWithin(stored) ?? stored;
  const own = <Part extends { readonly fleetId: string }>(parts: readonly Part[]): Part[] =>
    parts.filter(({ fleetId }) => ownFleetIds.has(fleetId));
  const ownChecks = (phases: readonly CheckedPhase[]): CheckedPhase[] =>
    phases.map((phase) => ({
      ...phase,
      investmentEur: ifAdmin(actor, phase.investmentEur),
      fleets: own(phase.fleets),
    }));
  const { holdOut, sizing, costSplit, ...alternatives } = result;
  return {
    ...ifAdmin(actor, alternatives),
    holdOut: holdOut && {
      ...holdOut,
      warnings: ifAdmin(actor, holdOut.warnings) ?? [],
      phases: ownChecks(holdOut.phases),
      winterPhases: ownChecks(holdOut.winterPhases),
    },
    sizing: sizing && {
      ...sizing,
      warnings: ifAdmin(actor, sizing.warnings) ?? [],
      phases: sizing.phases.map(({ position, stations, fleets }) => ({
        position,
        stations: stations.map((size) => ({ ...size, totals: ifAdmin(actor, size.totals), fleets: own(size.fleets) })),
        fleets: own(fleets),
      })),
    },
    costSplit: costSplit && {
      ...costSplit,
      warnings: ifAdmin(actor, costSplit.warnings) ?? [],
      phases: costSplit.phases.map((phase) => ({
        ...phase,
        parts: phase.parts
          .filter(({ operatorId }) => isOwn(actor, operatorId))
          .map((part) => ({ ...part, byEnergyEur: partOfWhole(actor, part.byEnergyEur) })),
      })),
    },
  };
}

/** One's own part of a known sum, shared out by energy, gives the others' energy as exactly as it is told. */
function partOfWhole(actor: Actor, value: number): number {
  return ifAdmin(actor, value) ?? Number(value.toPrecision(2));
}
