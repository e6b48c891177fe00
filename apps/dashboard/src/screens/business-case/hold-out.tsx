import type { ReactNode } from 'react';
import { BarChart } from '@/charts/bar-chart';
import { FleetName, ThresholdBadge } from '@/plan/badges';
import { BaseWarnings } from '@/plan/base-warnings';
import { expectedShareColumns, inRangeColumns, savingColumns } from '@/plan/expected-columns';
import { useAccounts } from '@/plan/investment';
import { PhasePicker } from '@/plan/pickers';
import { type Plan, reaches, usePhase } from '@/plan/plan';
import { DIESEL_BACKUP, gainsByBackup } from '@/screens/decision/cautions';
import { useSession } from '@/shell/session';
import { chosenPercent, count, dayAt, list, percent } from '@/text/format';
import { ifFilled } from '@/ui/columns';
import { Notice, Warnings } from '@/ui/notice';
import { TableCard } from '@/ui/table-card';
import { type Analysis, type CheckedPhase, withNames } from './analysis';

type HoldOutResult = NonNullable<Analysis['holdOut']>;

interface DeliveriesProps {
  readonly title: string;
  readonly hint: string;
  readonly phase: CheckedPhase;
  readonly isDrivable?: boolean;
  readonly actions?: ReactNode;
}

function Deliveries({ title, hint, phase: { fleets }, isDrivable, actions }: DeliveriesProps): ReactNode {
  const hasBackup = fleets.some(gainsByBackup);
  const hasExpected = fleets.some(({ expectedShare }) => expectedShare !== null);
  const stated = hasExpected
    ? ({ label: 'Expected', colour: 'var(--diesel)', field: 'expectedShare' } as const)
    : ({ label: 'On the planned weeks', colour: 'var(--diesel)', field: 'promisedShare' } as const);
  const series = [
    { label: 'Delivered', colour: 'var(--accent)', field: 'strictShare' },
    {
      label: 'With diesel backup',
      colour: 'color-mix(in srgb, var(--accent) 50%, var(--surface))',
      field: 'byDayShare',
    },
  ] as const;
  const shares = series.filter(({ field }) => hasBackup || field !== 'byDayShare');
  return (
    <TableCard
      {...{ title, actions }}
      hint={hasBackup ? `${hint} ${DIESEL_BACKUP}` : hint}
      rows={fleets}
      empty="None of your fleets is in this check."
      columns={(column) => [
        column.text(
          'Fleet',
          ({ fleet }) => fleet.name,
          ({ fleet }) => <FleetName fleet={fleet} />,
        ),
        column.threshold('Threshold', (row) => row.threshold),
        column.share('On the planned weeks', (row) => row.promisedShare),
        ...expectedShareColumns(column, fleets),
        ...shares.map(({ label, field }) => column.share(label, (row) => row[field])),
        ...inRangeColumns(column, fleets, (row) => [row.strictShare, row.expectedShareRange]),
        column.count(
          'Electric trucks in use',
          (row) => row.strictTruckCount,
          (row) => `${row.strictTruckCount} of ${row.promisedTruckCount}`,
        ),
        ...ifFilled(
          fleets,
          column.count('Spare diesels', (row) => row.spareDieselCount),
        ),
        {
          header: 'Threshold met',
          align: 'right',
          cell: (row) => <ThresholdBadge share={row.strictShare} threshold={row.threshold} isDrivable={isDrivable} />,
        },
      ]}
    >
      <BarChart
        label={`${title}: ${hasExpected ? 'expected' : 'planned'} and delivered share of each fleet`}
        groups={fleets.map(({ fleet }) => fleet.name)}
        series={[stated, ...shares].map(({ field, ...look }) => ({
          ...look,
          values: fleets.map((row) => row[field]),
          ranges: fleets.map((row) => (field === 'expectedShare' ? row.expectedShareRange : null)),
          marks: fleets.map((row) => row.threshold),
        }))}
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
  return `A ${robust ? 'robust ' : ''}plan ${phase.stationCount === 0 ? 'with no station' : `with ${count(phase.stationCount, 'charging site')}`} was made from ${fittedTo}, and tried on the rest. Its expected figures come from those earlier logs alone.${phase.isOptimal ? '' : ' Its solve is not proven best.'}`;
}

export function HoldOut({ plan, holdOut }: { readonly plan: Plan; readonly holdOut: HoldOutResult }): ReactNode {
  const { isAdmin } = useSession();
  const phases = withNames(plan, holdOut.phases);
  const phase = usePhase(phases);
  const accounts = useAccounts(plan);
  if (!phase) return null;
  const planned = plan.phases.find(({ position }) => position === phase.position);
  const winter = holdOut.winterPhases.find(({ position }) => position === phase.position);
  const short = phase.fleets.filter((row) => !reaches(row.strictShare, row.threshold)).map(({ fleet }) => fleet.name);
  return (
    <>
      {short.length > 0 && (
        <Notice tone="warn">
          On weeks that the plan had not seen, {list(short)} fell short of the threshold in {phase.name}.{' '}
          {isAdmin
            ? "To narrow the gap, set a range margin or make the plan robust, in the plan's settings."
            : 'The administrator can narrow the gap with a range margin or a robust plan.'}
        </Notice>
      )}
      {isAdmin ? <Warnings warnings={holdOut.warnings} /> : <BaseWarnings phase={planned} />}
      <Deliveries
        title={`${phase.name} on unseen weeks`}
        hint={describeFit(holdOut, phase, plan.network?.timeZone)}
        phase={phase}
        actions={<PhasePicker among={phases} chosen={phase} />}
      />
      {phase.fleets.some(({ savingEurAYear }) => savingEurAYear !== null) && (
        <TableCard
          title={`Saving of ${phase.name} on unseen weeks`}
          hint="These savings are those of the same test, at the prices of the solve."
          rows={phase.fleets}
          columns={(column) => [
            column.text(
              'Fleet',
              ({ fleet }) => fleet.name,
              ({ fleet }) => <FleetName fleet={fleet} />,
            ),
            ...savingColumns(column, phase.fleets, (row) => row.promisedSavingEurAYear),
            column.euros('Yearly saving delivered', (row) => row.savingEurAYear),
          ]}
        />
      )}
      {winter && (
        <Deliveries
          title={`${phase.name} in winter`}
          hint={`This plan's own electric trucks${winter.stationCount === 0 ? '' : ` and ${count(winter.stationCount, 'charging site')}`}, when a truck uses ${holdOut.winterConsumptionKwhPerKm} kWh/km.`}
          phase={winter}
          isDrivable={accounts.of(planned)?.isDrivable}
        />
      )}
    </>
  );
}
