import { graphql, type ResultOf } from '@/api/graphql';
import { savingOrLoss } from '@/plan/expected';
import { euros } from '@/text/format';

export const OPERATOR_ALONE = graphql(`
  fragment OperatorAlone on OperatorAlone {
    operator { id name } savingEurAYear aloneSavingEurAYear aloneStationCount aloneElectricTruckCount isBetterAlone
  }
`);

export type OperatorAlone = ResultOf<typeof OPERATOR_ALONE>;

/** The solves are not exact, so a gain of under 1% or EUR 1,000 is not called one. The portal judges losses alike. */
function gainsByConsortium(togetherEur: number, aloneEur: number): boolean {
  return togetherEur - aloneEur > Math.max(1000, 0.01 * Math.abs(aloneEur));
}

export function describeAlone(each: OperatorAlone): string {
  const { operator, savingEurAYear: togetherEur, aloneSavingEurAYear: aloneEur } = each;
  if (aloneEur === null) return `No plan was found with which ${operator.name} could meet its thresholds alone.`;
  if (each.isBetterAlone) {
    return `${operator.name} would do better alone, with ${savingOrLoss(aloneEur)} per year against ${savingOrLoss(togetherEur)} in the consortium.`;
  }
  return gainsByConsortium(togetherEur, aloneEur)
    ? `${operator.name} is ${euros(togetherEur - aloneEur)} per year better off in the consortium than alone.`
    : `${operator.name} does about as well in the consortium as it would alone.`;
}
