import { sum } from 'd3-array';
import type { ReactNode } from 'react';
import { BarChart } from '@/charts/bar-chart';
import { PhasePicker } from '@/plan/pickers';
import { type Plan, usePhase } from '@/plan/plan';
import { useSession } from '@/shell/session';
import { count, euros, exactEuros, number } from '@/text/format';
import { Warnings } from '@/ui/notice';
import { Stat, Stats } from '@/ui/stat';
import { TableCard } from '@/ui/table-card';
import { type Analysis, withNames } from './analysis';

type Split = NonNullable<Analysis['costSplit']>;
type SplitPhase = Split['phases'][number];

function cautions({ sampledOrders, warnings }: Split, { isProven, parts }: SplitPhase): string[] {
  return [
    ...warnings,
    ...parts.flatMap(({ operator, betterAloneByShapley, betterAloneByEnergy }) => {
      const splits = [betterAloneByShapley && 'by contribution', betterAloneByEnergy && 'by energy'].filter(Boolean);
      return splits.length > 0
        ? [`${operator.name} would pay less alone than under the split ${splits.join(' or ')}.`]
        : [];
    }),
    ...(isProven ? [] : ['These parts rest on a solve that is not proven best, so a longer run could shift them.']),
    ...(sampledOrders === null
      ? []
      : [
          `The split by contribution is an estimate, sampled from ${count(sampledOrders, 'order')} of joining. ± is its standard error.`,
        ]),
  ];
}

function CostParts({
  split,
  phase,
}: {
  readonly split: Split;
  readonly phase: SplitPhase & { readonly name: string };
}): ReactNode {
  const { parts } = phase;
  return (
    <TableCard
      title={`Who pays what up to ${phase.name}`}
      hint={`By contribution (the Shapley value), each pays what it adds to the cost, averaged over the orders in which the operators could join. By energy, each pays for its part of the kWh. The costs are assumed ones.${split.includesTrucks ? " Every sum includes what the operator's own electric trucks cost more than diesels, at the search's price." : ''} With two operators, each can work out the other's part and its cost alone from its own.`}
      rows={parts}
      empty="Your operator has no part in this plan."
      columns={(column) => [
        column.text('Operator', ({ operator }) => operator.name),
        column.count(
          'Stations alone',
          (part) => part.aloneStationCount,
          (part) => `${part.aloneStationCount}${part.aloneIsProven ? '' : ' (unproven)'}`,
        ),
        column.euros('Cost alone', (part) => part.aloneCostEur),
        column.euros(
          'By contribution',
          (part) => part.shapleyEur,
          ({ shapleyEur, shapleyErrorEur }) =>
            `${exactEuros(shapleyEur)}${shapleyErrorEur === null ? '' : ` ± ${exactEuros(shapleyErrorEur)}`}`,
        ),
        column.euros('By energy', (part) => part.byEnergyEur),
        ...(split.includesTrucks ? [column.euros('Own trucks, in both splits', (part) => part.trucksCostEur)] : []),
        column.kwh('Energy drawn', (part) => part.energyKwh),
      ]}
    >
      <Warnings warnings={cautions(split, phase)} />
      <BarChart
        label="Each operator's cost alone, and its part of the shared plan"
        groups={parts.map(({ operator }) => operator.name)}
        series={[
          { label: 'Alone', colour: 'var(--diesel)', values: parts.map((part) => part.aloneCostEur) },
          { label: 'Shared, by contribution', colour: 'var(--accent)', values: parts.map((part) => part.shapleyEur) },
          { label: 'Shared, by energy', colour: 'var(--new)', values: parts.map((part) => part.byEnergyEur) },
        ]}
        y={{ format: euros }}
        height={220}
      />
    </TableCard>
  );
}

export function CostSplit({ plan, split }: { readonly plan: Plan; readonly split: Split }): ReactNode {
  const { isAdmin } = useSession();
  const phases = withNames(plan, split.phases);
  const phase = usePhase(phases);
  if (!phase) return null;
  const aloneEur = sum(phase.parts, (part) => part.aloneCostEur);
  const andTrucks = split.includesTrucks ? ', plus the chargers needed and the trucks' : '';
  const savedEur = aloneEur - sum(phase.parts, (part) => part.shapleyEur);
  return (
    <>
      <div className="flex empty:hidden">
        <PhasePicker among={phases} chosen={phase} />
      </div>
      <Stats>
        <Stat
          label="The shared plan"
          value={euros(phase.costEur)}
          note={`${count(phase.stationCount, 'station')}${andTrucks}`}
        />
        <Stat
          label={isAdmin ? 'Each on its own' : 'You on your own'}
          value={euros(aloneEur)}
          note={`${count(
            sum(phase.parts, (part) => part.aloneStationCount),
            'station',
          )}${andTrucks}`}
        />
        <Stat
          label={`Sharing ${savedEur < 0 ? 'costs' : 'saves'}${isAdmin ? '' : ' you'}`}
          value={euros(Math.abs(savedEur))}
          note={
            aloneEur > 0 &&
            `${number((100 * Math.abs(savedEur)) / aloneEur)}% ${savedEur < 0 ? 'more' : 'less'} than alone${isAdmin ? '' : ', when split by contribution'}`
          }
        />
      </Stats>
      <CostParts split={split} phase={phase} />
    </>
  );
}
