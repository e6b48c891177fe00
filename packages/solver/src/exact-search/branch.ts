import { incidenceOf } from '../model/incidence.js';
import type { Problem } from '../model/problem.js';

export const OPEN = 0;
export const IN = 1;
export const OUT = 2;

/** A part of the search: all plans that build the sites and electrify the trucks marked IN, and use none marked OUT. */
export interface Branch {
  readonly sites: Uint8Array;
  readonly trucks: Uint8Array;
  /** From a branch that holds this one. It only saves time. */
  readonly start?: WarmStart;
}

/** Where the relaxation stood: the rows in play, their multipliers, and the columns' values. */
export interface WarmStart {
  readonly program: { readonly demandCount: number };
  readonly rows: Int32Array;
  readonly duals: Float64Array;
  readonly centre: Float64Array;
}

/** All plans, less those that build on a site which helps no truck. */
export function rootBranch(problem: Problem): Branch {
  const { firstEntry } = incidenceOf(problem);
  return {
    sites: new Uint8Array(problem.siteCount).map((_, site) => (firstEntry[site + 1] > firstEntry[site] ? OPEN : OUT)),
    trucks: Uint8Array.from(problem.trucks, ({ windows }) => (windows[0].length > 0 ? OPEN : OUT)),
  };
}

/** What a branch is split on. */
export interface Choice {
  readonly of: 'sites' | 'trucks';
  readonly index: number;
}

export function decide(branch: Branch, { of, index }: Choice, mark: typeof IN | typeof OUT): Branch {
  const child = { sites: branch.sites.slice(), trucks: branch.trucks.slice(), start: branch.start };
  child[of][index] = mark;
  return child;
}

/** The smallest branch that holds all of these. */
export function commonBranch([first, ...others]: readonly Branch[]): Branch {
  const common = (of: Choice['of']): Uint8Array =>
    first[of].map((mark, index) => (others.every((other) => other[of][index] === mark) ? mark : OPEN));
  return { sites: common('sites'), trucks: common('trucks'), start: first.start };
}
