import { type Branch, type Choice, OPEN } from './branch.js';

const WHOLE_WITHIN = 1e-6;
/** With so many trucks in doubt for each site, as in a city, deciding a site settles more than deciding a truck. */
const CROWDED = 4;

/** What to branch on, given the relaxation's values: a hard truck that is about half electric, or a site half built. */
export function fractionalChoice(
  branch: Branch,
  values: Float64Array,
  hardness: readonly number[],
): Choice | undefined {
  const inDoubt = (of: Choice['of'], firstColumn: number, weightOf: (index: number) => number): Choice[] => {
    const doubtOf = (index: number): number => values[firstColumn + index] * (1 - values[firstColumn + index]);
    return [...branch[of].keys()]
      .filter((index) => branch[of][index] === OPEN && doubtOf(index) >= WHOLE_WITHIN)
      .sort((a, b) => doubtOf(b) * weightOf(b) - doubtOf(a) * weightOf(a))
      .map((index) => ({ of, index }));
  };
  const trucks = inDoubt('trucks', branch.sites.length, (truck) => hardness[truck] ** 3);
  const sites = inDoubt('sites', 0, () => 1);
  return (trucks.length >= CROWDED * sites.length ? [...sites, ...trucks] : [...trucks, ...sites]).at(0);
}
