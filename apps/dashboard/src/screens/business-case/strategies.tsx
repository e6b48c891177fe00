import type { ReactNode } from 'react';
import { BarChart } from '@/charts/bar-chart';
import { NotDrivable } from '@/plan/investment';
import { electricTrucksIn, type Plan } from '@/plan/plan';
import { STRATEGIES } from '@/screens/plans/settings-words';
import { type SolvedPhase, SolvedProof } from '@/screens/solves/solved-phase';
import { count, euros, list } from '@/text/format';
import { Card } from '@/ui/card';
import { Notice } from '@/ui/notice';
import { TableCard } from '@/ui/table-card';
import { type Analysis, withNames } from './analysis';

/** Compares the last phases. There is no verdict unless both have an investment and can be driven. */
function Verdict({ stepwise, foresight }: Partial<Record<'stepwise' | 'foresight', SolvedPhase>>): ReactNode {
  if (!stepwise?.isDrivable || !foresight?.isDrivable) return null;
  const outcome = ({ stations, totalInvestmentEur }: SolvedPhase): string =>
    `${count(stations?.length ?? 0, 'station')} and an investment of ${euros(totalInvestmentEur ?? 0)}`;
  const savedEur = (stepwise.totalInvestmentEur ?? 0) - (foresight.totalInvestmentEur ?? 0);
  return (
    <Notice tone={savedEur >= 1 ? 'good' : 'info'}>
      Foresight ends with {outcome(foresight)}. One phase at a time ends with {outcome(stepwise)}.{' '}
      {savedEur >= 1
        ? `Foresight saves ${euros(savedEur)}. To plan that way, choose it in the plan's settings.`
        : `Foresight saves no money here${foresight.isOptimal ? '' : ', though it might with a longer time limit'}.`}
    </Notice>
  );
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
  return (
    <>
      <Verdict stepwise={stepwise.at(-1)} foresight={foresight.at(-1)} />
      <NotDrivable
        among={sides.flatMap(({ label, phases }) =>
          phases.map(({ name, isDrivable }) => ({ name: `${name} (${label.toLowerCase()})`, isDrivable })),
        )}
      />
      <Card
        title="Investment by the end of each phase"
        hint="It is that of all operators, beyond the committed phases."
      >
        <BarChart
          label="Investment in each phase under the two strategies"
          groups={stepwise.map(({ name }) => name)}
          series={sides.map(({ label, colour, phases }) => ({
            label,
            colour,
            values: phases.map((phase) => phase.totalInvestmentEur),
          }))}
          y={{ format: euros }}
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
              column.count('Electric trucks', (phase) => phase.stations && electricTrucksIn(phase)),
              column.euros('Investment', (phase) => phase.totalInvestmentEur),
              { header: 'Proof', cell: (phase) => <SolvedProof phase={phase} /> },
              column.text('Adds', ({ added }) => added),
            ]}
          />
        ))}
      </div>
    </>
  );
}
