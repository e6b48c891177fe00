// A stored business case keeps its quantities, so its accounts can be worked out again without the logs.
import { accountsOf, plannedSavingOf, restatedBasis } from '@haulwatt/analysis';
import type { AnalysisResult, Business, BusinessPhase, Sizing, StoredAccount } from '@haulwatt/db';
import {
  type Account,
  defaultAssumptions,
  defaultTruckTypes,
  type Prices,
  pricesOf,
  type StatedPrice,
  UNDRIVABLE_WARNING,
  withPrices,
} from '@haulwatt/domain';

const TYPES_ARE_SHARED =
  'Your own price of an electric truck is not used, because this plan lists truck types that each have their own price.';

function isDrivable(sizing: Sizing | undefined, phase: number): boolean {
  return (sizing?.phases[phase]?.capFaults ?? []).length === 0;
}

/** The business case with every account at these assumptions. */
function atAssumptions(business: Business, sizing: Sizing | undefined, assumptions: readonly StatedPrice[]): Business {
  const prices = pricesOf(assumptions);
  const anew = <Stored extends StoredAccount>(
    stored: Stored,
    position: number,
    accountIn: (phase: BusinessPhase) => Account | null | undefined,
  ): Stored => {
    const steps = business.phases.slice(0, position).flatMap((phase, index) => {
      const needs = accountIn(phase);
      return needs ? { opensOn: phase.opensOn, needs, isDrivable: isDrivable(sizing, index) } : [];
    });
    const opensOn = steps.at(-1)?.opensOn ?? '';
    const expected = stored.expected && restatedBasis(stored.expected, plannedSavingOf(stored, prices, opensOn));
    const account = { ...stored, ...accountsOf(steps, prices).at(-1), ...(expected && { expected }) };
    // A stored result that the prices do not move keeps its last digits too.
    return Math.abs(account.npvEur - stored.npvEur) < 1e-3 ? { ...account, npvEur: stored.npvEur } : account;
  };
  const phases = business.phases.map((phase, index) => ({
    ...phase,
    whole: phase.whole && anew(phase.whole, index + 1, ({ whole }) => whole),
    accounts: phase.accounts.map((account) =>
      anew(account, index + 1, ({ accounts }) => accounts.find(({ operatorId }) => operatorId === account.operatorId)),
    ),
  }));
  return { ...business, assumptions, phases };
}

/** Release 0.2.0 charged electric trucks the full toll and ignored grid caps, so its accounts are worked out again. */
export function corrected(result: AnalysisResult): AnalysisResult {
  const { business, sizing } = result;
  if (business === undefined || business.assumptions.some(({ name }) => name === 'electricTollEurPerKm')) return result;
  const assumptions = defaultAssumptions().map((price): StatedPrice => {
    const { value, source } = business.assumptions.find(({ name }) => name === price.name) ?? price;
    const isGiven = ['Given', "From the plan's settings", 'Your own'].includes(source);
    return { ...price, value, ...(isGiven && { source, isGiven }) };
  });
  const isStuck = business.phases.some((_, phase) => !isDrivable(sizing, phase));
  const warnings = [...(isStuck ? [UNDRIVABLE_WARNING] : []), ...business.warnings];
  return { ...result, business: atAssumptions({ ...business, warnings }, sizing, assumptions) };
}

/**
 * One operator's accounts at its own prices. The stations stay as they were sized and priced, so that nothing which a
 * rival sees depends on these prices.
 */
export function atOwnPrices(result: AnalysisResult, operatorId: string, own: Partial<Prices>): AnalysisResult {
  const { business, sizing } = corrected(result);
  if (business === undefined) return result;
  const { truckTypes = [], hasGivenTruckTypes } = business;
  const ownTruckEur = hasGivenTruckTypes ? undefined : own.electricTruckEur;
  // The default types are priced in proportion to `electricTruckEur`.
  const factor = ownTruckEur === undefined ? 1 : ownTruckEur / pricesOf(business.assumptions).electricTruckEur;
  const phases = business.phases.map((phase) => ({
    ...phase,
    accounts: phase.accounts
      .filter((account) => account.operatorId === operatorId)
      .map((account) => ({
        ...account,
        electricTrucksEur: account.electricTrucksEur && account.electricTrucksEur * factor,
      })),
    whole: null,
  }));
  const repriced: Business = {
    ...business,
    phases,
    truckTypes: truckTypes.length > 0 && ownTruckEur !== undefined ? defaultTruckTypes(ownTruckEur) : truckTypes,
    warnings: [...business.warnings, ...(hasGivenTruckTypes && 'electricTruckEur' in own ? [TYPES_ARE_SHARED] : [])],
  };
  return { ...result, business: atAssumptions(repriced, sizing, withPrices(business.assumptions, own, 'Your own')) };
}
