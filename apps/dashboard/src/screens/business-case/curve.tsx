import { max, range } from 'd3-array';
import type { ReactNode } from 'react';
import { Legend } from '@/charts/legend';
import { Plot } from '@/charts/plot';
import { NotDrivable } from '@/plan/investment';
import { electricTrucksIn, fleetsOf, type Plan } from '@/plan/plan';
import { useSession } from '@/shell/session';
import { chosenPercent, count, number, percent } from '@/text/format';
import { TableCard } from '@/ui/table-card';
import type { BudgetOutcome } from './analysis';
import { EVERY_USEFUL_TRUCK } from './assumptions';

/** So that lines are told apart without colour too. */
const DASHES = [undefined, '6 4', '2 4'];

function allowance(point: BudgetOutcome): number {
  return point.maxStations ?? point.stations.length;
}

function shareAt(point: BudgetOutcome, name: string): number {
  return point.fleets.find((fleet) => fleet.name === name)?.share ?? 0;
}

function proofInBrief({ isOptimal, attainment, attainmentUpperBound: bound }: BudgetOutcome): string {
  if (isOptimal) return 'Yes';
  return bound === null || bound <= attainment ? 'No' : `No: ${percent(attainment)} of at most ${percent(bound)}`;
}

export function Curve({ plan, points }: { readonly plan: Plan; readonly points: readonly BudgetOutcome[] }): ReactNode {
  const { colourOf } = useSession();
  const lines = (points[0]?.fleets ?? []).map(({ name }, index) => ({
    label: name,
    colour: colourOf(fleetsOf(plan).find((fleet) => fleet.name === name)?.id ?? ''),
    dashes: DASHES[index % DASHES.length],
  }));
  const first = points[0] ? allowance(points[0]) : 0;
  const last = Math.max(first + 1, ...points.map(allowance));
  const highest =
    max(
      points.flatMap(({ fleets }) => fleets),
      ({ share }) => share,
    ) ?? 0;
  return (
    <TableCard
      title="Electric share by number of stations"
      hint={`The shares are on the planned weeks. Each point is a plan of its own, so one fleet's share can dip when another station lifts a different fleet. ${EVERY_USEFUL_TRUCK} The investment is that of all operators, beyond the committed phases. For an unproven point, the last column shows how much of its threshold the furthest-behind fleet has, and could have.`}
      rows={points}
      columns={(column) => [
        { ...column.count('Stations', allowance), align: 'left' },
        column.count('Electric trucks', electricTrucksIn),
        column.euros('Investment', (point) => point.totalInvestmentEur),
        ...lines.map(({ label }) => column.share(label, (point) => shareAt(point, label))),
        { ...column.text('Proven best', proofInBrief), align: 'right' },
      ]}
    >
      <NotDrivable
        among={points.map((point) => ({ ...point, name: `the plan with ${count(allowance(point), 'station')}` }))}
      />
      <Plot
        label="Each fleet's electric share against the number of stations"
        x={{ domain: [first, last], ticks: range(first, last + 1), format: number, labelWidth: 28, title: 'Stations' }}
        y={{ max: highest, format: chosenPercent }}
        height={300}
      >
        {({ x, y }) =>
          lines.map(({ label, colour, dashes }) => (
            <g key={label} fill={colour}>
              <polyline
                points={points.map((point) => `${x(allowance(point))},${y(shareAt(point, label))}`).join(' ')}
                fill="none"
                stroke={colour}
                strokeWidth={2}
                strokeDasharray={dashes}
              />
              {points.map((point) => (
                <circle
                  key={allowance(point)}
                  cx={x(allowance(point))}
                  cy={y(shareAt(point, label))}
                  r={4}
                  strokeWidth={1.5}
                  className="stroke-surface"
                >
                  <title>{`${label} with ${count(allowance(point), 'station')}: ${percent(shareAt(point, label))}`}</title>
                </circle>
              ))}
            </g>
          ))
        }
      </Plot>
      <Legend keys={lines.map(({ label, colour, dashes }) => ({ label, colour, shape: dashes ? 'dash' : 'line' }))} />
    </TableCard>
  );
}
