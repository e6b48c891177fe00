// Who sees what, within the stored result of an analysis.

import type { AnalysisResult, CheckedPhase } from '@haulwatt/db';
import type { Actor } from './actor.js';
import { ifAdmin, isOwn } from './visibility.js';

export function visibleResult(actor: Actor, ownFleetIds: ReadonlySet<string>, result: AnalysisResult): AnalysisResult {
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
        parts: phase.parts.filter(({ operatorId }) => isOwn(actor, operatorId)),
      })),
    },
  };
}
