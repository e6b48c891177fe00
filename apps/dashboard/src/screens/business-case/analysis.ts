import { graphql, type ResultOf } from '@/api/graphql';
import { JOB } from '@/jobs/job';
import type { Plan } from '@/plan/plan';
import { SOLVED_PHASE } from '@/screens/solves/solved-phase';

const CHECKED_PHASE = graphql(`
  fragment CheckedPhase on CheckedPhase {
    position stationCount isOptimal
    fleets { fleet { id name } threshold promisedShare strictShare byDayShare promisedTruckCount strictTruckCount spareDieselCount promisedSavingEurAYear savingEurAYear
      expectedShare expectedShareRange expectedSavingEurAYear expectedSavingRangeEurAYear }
  }
`);

const BUDGET_OUTCOME = graphql(`
  fragment BudgetOutcome on BudgetOutcome {
    maxStations budgetEur totalInvestmentEur isDrivable attainment attainmentUpperBound isOptimal savingEurAYear
    stations { name lat lon }
    fleets { name threshold share electricTruckCount }
  }
`);

export const ANALYSES = graphql(
  `
    query Analyses($id: ID!, $kind: AnalysisKind!) {
      plan(id: $id) {
        analyses(kind: $kind) {
          id isStale
          phase { position name }
          job { ...Job }
          holdOut { fitFraction splitsAt robust warnings winterConsumptionKwhPerKm phases { ...CheckedPhase } winterPhases { ...CheckedPhase } }
          strategies { stepwise { ...SolvedPhase } foresight { ...SolvedPhase } }
          budget { ...BudgetOutcome }
          curve { ...BudgetOutcome }
          savingsCurve {
            bestThreshold breakEvenThreshold ceiling warnings
            points { threshold savingEurAYear share electricTruckCount newStationCount publicChargerCount totalInvestmentEur isDrivable }
          }
          costSplit {
            includesTrucks warnings
            phases {
              position isProven
              parts {
                operator { id }
                aloneStationCount aloneCostEur shapleyEur shapleyErrorEur byEnergyEur trucksCostEur savingEurAYear shapleySavingEurAYear
              }
            }
          }
        }
      }
    }
  `,
  [JOB, CHECKED_PHASE, SOLVED_PHASE, BUDGET_OUTCOME],
);

export type Analysis = NonNullable<ResultOf<typeof ANALYSES>['plan']>['analyses'][number];
export type AnalysisKind = ReturnType<typeof graphql.scalar<'AnalysisKind'>>;
export type CheckedPhase = ResultOf<typeof CHECKED_PHASE>;
export type BudgetOutcome = ResultOf<typeof BUDGET_OUTCOME>;

/** Release 0.2.0 did not store the investment of a budget, a curve or a comparison of strategies. */
export function lacksInvestment({ budget, curve, strategies }: Analysis): boolean {
  const results = [...(budget ? [budget] : []), ...(curve ?? []), ...(strategies?.stepwise ?? [])];
  return results.some(({ stations, totalInvestmentEur }) => stations !== null && totalInvestmentEur === null);
}

function phaseName(plan: Plan, position: number): string {
  return plan.phases.find((phase) => phase.position === position)?.name ?? `Phase ${position}`;
}

/** An analysis numbers its phases. This gives them the plan's names. */
export function withNames<P extends { readonly position: number }>(
  plan: Plan,
  phases: readonly P[],
): (P & { name: string })[] {
  return phases.map((phase) => ({ ...phase, name: phaseName(plan, phase.position) }));
}
