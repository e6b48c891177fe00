import type { Phase, Plan } from '@haulwatt/domain';
import { someOf } from '@haulwatt/domain/wording';

const LEAD = 'Nothing pays';

export function isLossWarning(warning: string): boolean {
  return warning.startsWith(LEAD);
}

/** The plan with one sentence that says so if a phase loses money or buys nothing, and otherwise with none. */
export function withLossWarning(plan: Plan): Plan {
  const { phases } = plan;
  const named = (isMeant: (phase: Phase) => boolean): string | undefined => {
    const numbers = phases.flatMap((phase, index) => (isMeant(phase) ? [String(index + 1)] : []));
    if (numbers.length === 0) return undefined;
    return phases.length === 1 ? '' : ` in ${numbers.length === 1 ? 'phase' : 'phases'} ${someOf(numbers)}`;
  };
  const loses = ({ savingEurAYear = 0 }: Phase): boolean => savingEurAYear < 0;
  const idle = named((phase) => !loses(phase) && phase.fleets.every((fleet) => fleet.electricTrucks.length === 0));
  const losing = named(loses);
  const outcomes = [
    ...(idle === undefined ? [] : [`buys no electric truck${idle}`]),
    ...(losing === undefined ? [] : [`has the smallest loss that was found to meet the thresholds${losing}`]),
  ];
  const terms = losing === undefined ? 'prices' : 'prices and thresholds';
  const warning = outcomes.length === 0 ? [] : [`${LEAD} at these ${terms}, so the plan ${outcomes.join(', and ')}.`];
  return { ...plan, warnings: [...warning, ...plan.warnings.filter((each) => !isLossWarning(each))] };
}
