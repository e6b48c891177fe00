interface Asking {
  readonly fleets: readonly { readonly fleet: { readonly id: string }; readonly threshold: number }[];
}

/** A phase of each plan, to be set side by side. */
export interface Step<Phase> {
  readonly name: string;
  readonly phases: readonly (Phase | undefined)[];
}

export function stepsByPosition<Phase>(plans: readonly (readonly Phase[])[]): Step<Phase>[] {
  return Array.from({ length: Math.max(...plans.map(({ length }) => length)) }, (_, step) => ({
    name: `Phase ${step + 1}`,
    phases: plans.map((phases) => phases[step]),
  }));
}

/** Pairs only the phases that ask the same of every fleet, the lowest thresholds first. */
export function stepsByThreshold<Phase extends Asking>(
  plans: readonly (readonly Phase[])[],
  format: (threshold: number) => string,
): Step<Phase>[] {
  const steps: { asked: string; name: string; total: number; phases: (Phase | undefined)[] }[] = [];
  for (const [side, phases] of plans.entries()) {
    for (const phase of phases) {
      const fleets = phase.fleets.toSorted((a, b) => a.fleet.id.localeCompare(b.fleet.id));
      const asked = JSON.stringify(fleets.map(({ fleet, threshold }) => [fleet.id, threshold]));
      const thresholds = phase.fleets.map(({ threshold }) => threshold);
      const twin = steps.find((step) => step.asked === asked && step.phases[side] === undefined);
      const name = [...new Set(thresholds.map(format))].join(' / ');
      const step = twin ?? {
        asked,
        name,
        total: thresholds.reduce((sum, each) => sum + each, 0),
        phases: plans.map(() => undefined),
      };
      step.phases[side] = phase;
      if (twin === undefined) steps.push(step);
    }
  }
  return steps.sort((a, b) => a.total - b.total).map(({ name, phases }) => ({ name, phases }));
}
