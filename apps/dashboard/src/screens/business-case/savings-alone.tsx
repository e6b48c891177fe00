import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { change } from '@/api/change';
import { BarChart } from '@/charts/bar-chart';
import type { Phase } from '@/plan/plan';
import type { Decision } from '@/screens/decision/decision';
import { describeAlone } from '@/screens/decision/together-or-alone';
import { useSession } from '@/shell/session';
import { euros } from '@/text/format';
import { ActionButton } from '@/ui/action-button';
import { Warnings } from '@/ui/notice';
import { TableCard } from '@/ui/table-card';
import { START_ANALYSIS } from './run-analysis';

const SERIES = [
  { label: 'Saving in the consortium', colour: 'var(--accent)', field: 'savingEurAYear' },
  { label: 'Saving alone', colour: 'var(--diesel)', field: 'aloneSavingEurAYear' },
] as const;

/** For a plan for savings: each operator's saving in the consortium, beside its saving alone. */
export function SavingsAlone({ phase, decision }: { readonly phase: Phase; readonly decision: Decision }): ReactNode {
  const { isAdmin } = useSession();
  const { aloneCheck: check, savingsAlone: rows } = decision;
  if (!check) return null;
  const start = (): Promise<unknown> => change(START_ANALYSIS, { input: { kind: 'SAVINGS_ALONE', phaseId: phase.id } });
  return (
    <div data-busy={check.status === 'RUNNING' || undefined} className="min-w-0">
      <TableCard
        title="Yearly saving together and alone"
        hint={`Alone, an operator has a plan of its own up to ${phase.name}, with the same thresholds, and pays for all of its stations. Both figures are on the planned weeks, at the plan's shared prices. A loss has a minus sign.`}
        actions={
          isAdmin &&
          (check.status === 'NOT_RUN' || check.status === 'FAILED') && (
            <ActionButton tone="primary" icon={Play} action={start}>
              Compare with going alone
            </ActionButton>
          )
        }
        rows={rows}
        empty={
          check.status === 'RUNNING'
            ? 'It is being worked out.'
            : (check.reason ?? 'Your operator has no fleet in this plan.')
        }
        columns={(column) => [
          column.text('Operator', ({ operator }) => operator.name),
          ...SERIES.map(({ label, field }) => column.euros(label, (row) => row[field])),
          column.euros('Gain from sharing', ({ savingEurAYear: together, aloneSavingEurAYear: alone }) =>
            alone === null ? null : Math.round(together) - Math.round(alone),
          ),
          column.count('Electric trucks if alone', (row) => row.aloneElectricTruckCount),
          column.count('Stations if alone', (row) => row.aloneStationCount),
        ]}
      >
        <Warnings warnings={rows.filter(({ isBetterAlone }) => isBetterAlone).map(describeAlone)} />
        <p className="text-[13px] empty:hidden">
          {rows
            .filter(({ isBetterAlone }) => !isBetterAlone)
            .map(describeAlone)
            .join(' ')}
        </p>
        {rows.length > 1 && (
          <BarChart
            label="Each operator's yearly saving in the consortium and alone"
            groups={rows.map(({ operator }) => operator.name)}
            series={SERIES.map(({ field, ...look }) => ({ ...look, values: rows.map((row) => row[field]) }))}
            y={{ format: euros }}
            bare
            height={200}
          />
        )}
      </TableCard>
    </div>
  );
}
