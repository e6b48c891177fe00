import type { ReactNode } from 'react';
import { BarChart } from '@/charts/bar-chart';
import { FleetName, ThresholdBadge } from '@/plan/badges';
import { BaseWarnings } from '@/plan/base-warnings';
import { PhasePicker } from '@/plan/pickers';
import { isByTours, type Plan, reaches, usePhase } from '@/plan/plan';
import { useSession } from '@/shell/session';
import { chosenPercent, count, dayAt, list, percent } from '@/text/format';
import type { Column, ColumnKinds } from '@/ui/columns';
import { Notice, Warnings } from '@/ui/notice';
import { TableCard } from '@/ui/table-card';
import { type Analysis, type CheckedPhase, withNames } from './analysis';

type HoldOutResult = NonNullable<Analysis['holdOut']>;

interface DeliveriesProps {
  readonly title: string;
  readonly hint: string;
  readonly phase: CheckedPhase;
  readonly byTours: boolean;
  readonly actions?: ReactNode;
}

type Delivery = CheckedPhase['fleets'][number];

function truckColumns(column: ColumnKinds<Delivery>): Column<Delivery>[] {
  return [
    column.share('Delivered by day', (row) => row.byDayShare),
    column.share('Delivered strictly', (row) => row.strictShare),
    column.count(
      'Trucks that complete it all',
      (row) => row.strictTruckCount,
      (row) => `${row.strictTruckCount} of ${row.promisedTruckCount}`,
    ),
  ];
}

function tourColumns(column: ColumnKinds<Delivery>): Column<Delivery>[] {
  return [
    column.share('Delivered', (row) => row.strictShare),
    column.count('Electric trucks', (row) => row.promisedTruckCount),
    column.count('Spare diesels', (row) => row.spareDieselCount),
  ];
}

function Deliveries({ title, hint, phase: { fleets }, byTours, actions }: DeliveriesProps): ReactNode {
  return (
    <TableCard
      {...{ title, hint, actions }}
      rows={fleets}
      empty="None of your fleets is in this check."
      columns={(column) => [
        column.text(
          'Fleet',
          ({ fleet }) => fleet.name,
          ({ fleet }) => <FleetName fleet={fleet} />,
        ),
        column.threshold('Threshold', (row) => row.threshold),
        column.share('Promised', (row) => row.promisedShare),
        ...(byTours ? tourColumns(column) : truckColumns(column)),
        {
          header: byTours ? 'Threshold met' : 'Threshold, strictly',
          align: 'right',
          cell: (row) => <ThresholdBadge share={row.strictShare} threshold={row.threshold} />,
        },
      ]}
    >
      <BarChart
        label={`${title}: promised and delivered share of each fleet`}
        groups={fleets.map(({ fleet }) => fleet.name)}
        series={[
          { label: 'Promised', colour: 'var(--diesel)', values: fleets.map((row) => row.promisedShare) },
          ...(byTours
            ? []
            : [
                {
                  label: 'By day: a diesel covers the odd day',
                  colour: 'color-mix(in srgb, var(--accent) 50%, var(--surface))',
                  values: fleets.map((row) => row.byDayShare),
                },
              ]),
          {
            label: byTours
              ? 'Delivered: the same trucks, on the tours that suit them'
              : 'Strictly: only trucks that complete everything',
            colour: 'var(--accent)',
            values: fleets.map((row) => row.strictShare),
          },
        ].map((series) => ({ ...series, marks: fleets.map((row) => row.threshold) }))}
        y={{ format: chosenPercent }}
        formatValue={percent}
        markLabel="Threshold"
        height={200}
      />
    </TableCard>
  );
}

function describeFit({ robust, splitsAt, fitFraction }: HoldOutResult, phase: CheckedPhase, timeZone?: string): string {
  const fittedTo = splitsAt
    ? `the logs before ${dayAt(splitsAt, timeZone)}`
    : `the first ${chosenPercent(fitFraction)} of the logs`;
  return `A ${robust ? 'robust ' : ''}plan of ${count(phase.stationCount, 'station')} was made from ${fittedTo}, and tried on the rest.${phase.isOptimal ? '' : ' Its solve is not proven best.'}`;
}

export function HoldOut({ plan, holdOut }: { readonly plan: Plan; readonly holdOut: HoldOutResult }): ReactNode {
  const { isAdmin } = useSession();
  const phases = withNames(plan, holdOut.phases);
  const phase = usePhase(phases);
  if (!phase) return null;
  const byTours = isByTours(plan);
  const winter = holdOut.winterPhases.find(({ position }) => position === phase.position);
  const short = phase.fleets.filter((row) => !reaches(row.strictShare, row.threshold)).map(({ fleet }) => fleet.name);
  return (
    <>
      {short.length > 0 && (
        <Notice tone="warn">
          On weeks that the plan had not seen, {list(short)} fell short of the threshold in {phase.name}.{' '}
          {isAdmin
            ? `To narrow the gap, keep range in hand${byTours ? '' : ', prefer busy sites'} or make the plan robust, in the plan's settings.`
            : 'The administrator can narrow the gap with a range margin or a robust plan.'}
        </Notice>
      )}
      {isAdmin ? (
        <Warnings warnings={holdOut.warnings} />
      ) : (
        <BaseWarnings phase={plan.phases.find(({ position }) => position === phase.position)} />
      )}
      <Deliveries
        title={`${phase.name} on unseen weeks`}
        hint={describeFit(holdOut, phase, plan.network?.timeZone)}
        phase={phase}
        byTours={byTours}
        actions={<PhasePicker among={phases} chosen={phase} />}
      />
      {winter && (
        <Deliveries
          title={`${phase.name} in winter`}
          hint={`This plan's own ${count(winter.stationCount, 'station')} and electric trucks, when a truck uses ${holdOut.winterConsumptionKwhPerKm} kWh/km.`}
          phase={winter}
          byTours={byTours}
        />
      )}
    </>
  );
}
