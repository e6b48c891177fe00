import type { ReactNode } from 'react';
import { BarChart } from '@/charts/bar-chart';
import { isByTours, type Plan } from '@/plan/plan';
import { STRATEGIES } from '@/screens/plans/settings-words';
import { investmentColumns, type SolvedPhase, SolvedProof } from '@/screens/solves/solved-phase';
import { count, euros, list, number } from '@/text/format';
import { Card } from '@/ui/card';
import { Notice } from '@/ui/notice';
import { TableCard } from '@/ui/table-card';
import { type Analysis, withNames } from './analysis';

/** What a plan keeps least: its investment by tours, and otherwise its stations. */
function sizeOf(phase?: SolvedPhase): number | null {
  return phase?.investmentEur ?? phase?.stations?.length ?? null;
}

function verdict(saved: number, byTours: boolean, last?: SolvedPhase): string {
  if (saved > 0) {
    const gain = byTours ? `${euros(saved)} less invested` : `${count(saved, 'station')} fewer`;
    return `Foresight ends with ${gain}. To plan that way, choose it in the plan's settings.`;
  }
  return last?.isOptimal
    ? `Foresight saves no ${byTours ? 'money' : 'station'} here.`
    : `Foresight found no ${byTours ? 'cheaper' : 'smaller'} plan in the time that it had. With a longer time limit it might.`;
}

/** Committed phases are not compared, so the first that is starts from the plan's own stations. */
function newIn(plan: Plan, phase: SolvedPhase, previous?: SolvedPhase): string | null {
  const standing = plan.phases.flatMap(({ position, stations }) =>
    stations.filter(({ isExisting }) => isExisting || position < phase.position),
  );
  const before = new Set(previous?.stations?.map(({ id }) => id) ?? standing.map(({ siteId }) => siteId));
  return list(phase.stations?.filter(({ id }) => !before.has(id)).map(({ name }) => name) ?? []) || null;
}

export function Strategies({
  plan,
  strategies,
}: {
  readonly plan: Plan;
  readonly strategies: NonNullable<Analysis['strategies']>;
}): ReactNode {
  const stepwise = withNames(plan, strategies.stepwise);
  const foresight = withNames(plan, strategies.foresight);
  const sides = [
    {
      label: STRATEGIES.STEPWISE,
      colour: 'var(--diesel)',
      phases: stepwise,
      hint: 'Each phase is judged given the one before it.',
    },
    {
      label: STRATEGIES.FORESIGHT,
      colour: 'var(--accent)',
      phases: foresight,
      hint: 'Each phase is judged given the size of those after it.',
    },
  ];
  const byTours = isByTours(plan);
  const measure = byTours ? 'Investment' : 'Stations';
  const saved = (sizeOf(stepwise.at(-1)) ?? 0) - (sizeOf(foresight.at(-1)) ?? 0);
  return (
    <>
      <Notice tone={saved > 0 ? 'good' : 'info'}>{verdict(saved, byTours, foresight.at(-1))}</Notice>
      <Card title={`${measure} so far, both ways`} hint="Committed phases stay as they are, and are left out.">
        <BarChart
          label={`${measure} in each phase under the two strategies`}
          groups={stepwise.map(({ name }) => name)}
          series={sides.map(({ label, colour, phases }) => ({
            label,
            colour,
            values: phases.map(sizeOf),
          }))}
          y={{ format: byTours ? euros : number, whole: true }}
        />
      </Card>
      <div className="grid items-start gap-5 2xl:grid-cols-2">
        {sides.map(({ label, hint, phases }) => (
          <TableCard
            key={label}
            title={label}
            hint={hint}
            rows={phases.map((phase, index) => ({ ...phase, added: newIn(plan, phase, phases[index - 1]) }))}
            columns={(column) => [
              column.text('Phase', ({ name }) => name),
              column.count('Stations', ({ stations }) => stations?.length),
              ...(byTours ? investmentColumns(column) : []),
              { header: 'Proof', cell: (phase) => <SolvedProof phase={phase} /> },
              column.text('Adds', ({ added }) => added),
            ]}
          />
        ))}
      </div>
    </>
  );
}
