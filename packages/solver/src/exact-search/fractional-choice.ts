import { type Branch, type Choice, OPEN } from './branch.js';

const WHOLE_WITHIN = 1e-6;

/** What to branch on, given the relaxation's values: a hard truck that is about half electric, or failing that a site. */
export function fractionalChoice(
  branch: Branch,
  values: Float64Array,
  hardness: readonly number[],
): Choice | undefined {
  const best = (of: Choice['of'], firstColumn: number, weightOf: (index: number) => number): Choice | undefined => {
    let choice: Choice | undefined;
    let highest = 0;
    branch[of].forEach((mark, index) => {
      const value = values[firstColumn + index];
      const doubt = value * (1 - value);
      if (mark !== OPEN || doubt < WHOLE_WITHIN || doubt * weightOf(index) <= highest) return;
      highest = doubt * weightOf(index);
      choice = { of, index };
    });
    return choice;
  };
  return best('trucks', branch.sites.length, (truck) => hardness[truck] ** 3) ?? best('sites', 0, () => 1);
}
