import { sum } from 'd3-array';
import type { ReactNode } from 'react';
import { type Remote, useData } from '@/api/use-data';
import { BarChart } from '@/charts/bar-chart';
import { JobProgress } from '@/jobs/job-status';
import { isForSavings } from '@/plan/aim';
import { holderOf, isCapWarning, NotDrivable } from '@/plan/investment';
import type { Phase, Plan } from '@/plan/plan';
import { type Account, type Business, businessOf, type Decision } from '@/screens/decision/decision';
import { useSession } from '@/shell/session';
import { euros, exactEuros, number } from '@/text/format';
import { Loaded } from '@/ui/loaded';
import { Notice, Warnings } from '@/ui/notice';
import { TableCard } from '@/ui/table-card';
import { ANALYSES, type Analysis } from './analysis';
import type { Question } from './questions';
import { RunAnalysis } from './run-analysis';
import { SavingsAlone } from './savings-alone';
import { SPLITS } from './terms';

interface WhoPaysProps {
  readonly plan: Plan;
  readonly phase: Phase;
  readonly decision: Decision;
  readonly question: Question;
}

interface AlternativesProps extends Omit<WhoPaysProps, 'decision'> {
  readonly accounts: readonly Account[];
  readonly inForce: Business['split'];
}

const SPLITS_EXPLAINED =
  'By energy, an operator pays for the stations in proportion to the kWh that it draws. By contribution (the Shapley value), it pays what it adds to the cost, averaged over the orders in which the operators could join. Going alone, it builds stations for its own fleets only.';

function stationsEurOf({ lines }: Account): number {
  return sum(lines, ({ name, investmentEur }) => (name === 'stations' || name === 'stationGrid' ? investmentEur : 0));
}

function roughly(eur: number): number {
  return Number(eur.toPrecision(3));
}

interface SplitAnalysis {
  readonly answer: Remote<unknown>;
  readonly split?: Analysis['costSplit'];
  /** The operators' parts in the phase. */
  readonly parts: NonNullable<Analysis['costSplit']>['phases'][number]['parts'];
  readonly isProven: boolean;
  /** What stands in for the table until there is a result. */
  readonly missing: string;
  readonly button: ReactNode;
  readonly progress: ReactNode;
}

function useSplitAnalysis({ plan, phase, question }: Omit<WhoPaysProps, 'decision'>): SplitAnalysis {
  const { isAdmin } = useSession();
  const answer = useData(ANALYSES, { id: plan.id, kind: 'COST_SPLIT' });
  // An analysis of a later phase covers this one too.
  const covering = answer.data?.plan?.analyses.filter((each) => each.phase.position >= phase.position) ?? [];
  const current = covering.filter(({ isStale }) => !isStale).sort((a, b) => a.phase.position - b.phase.position);
  const split = current.find(({ costSplit }) => costSplit)?.costSplit;
  const unfinished = current.find(({ costSplit }) => !costSplit);
  const { parts = [], isProven = true } = split?.phases.find(({ position }) => position === phase.position) ?? {};
  const missing =
    covering.length > current.length
      ? 'The plan or its prices have changed since the alternatives were worked out.'
      : `The alternatives have not been worked out for ${phase.name}.`;
  return {
    answer,
    split,
    parts,
    isProven,
    missing: isAdmin ? missing : `${missing} The administrator can work them out.`,
    button: isAdmin && (
      <RunAnalysis key={phase.id} {...{ plan, question }} phaseId={phase.id} again={covering.length > 0} />
    ),
    progress: unfinished && <JobProgress job={unfinished.job} doing="Working it out" cancellable={isAdmin} />,
  };
}

/** Plans for savings buy different trucks when alone, so their splits are compared by the saving and not the investment. */
function SavingsBySplit({ accounts, inForce, ...asked }: AlternativesProps): ReactNode {
  const { answer, parts, missing, button, progress } = useSplitAnalysis(asked);
  const heading = (rule: Business['split']): string => `${SPLITS[rule]}${rule === inForce ? ' (in force)' : ''}`;
  const rows = accounts.flatMap((account) =>
    parts.flatMap((part) => (part.operator.id === account.operator?.id ? { ...part, name: holderOf(account) } : [])),
  );
  return (
    <Loaded from={answer}>
      {() => (
        <TableCard
          title="Yearly saving under each split"
          hint="By energy, an operator pays for the stations in proportion to the kWh that it draws. By contribution (the Shapley value), it keeps what it adds to the total saving. Both are on the planned weeks, at the plan's shared prices."
          actions={button}
          rows={rows}
          empty={missing}
          columns={(column) => [
            column.text('Operator', ({ name }) => name),
            column.euros(heading('ENERGY'), (row) => row.savingEurAYear),
            column.euros(heading('SHAPLEY'), (row) => row.shapleySavingEurAYear),
          ]}
        >
          {progress}
        </TableCard>
      )}
    </Loaded>
  );
}

/** Each operator's investment in the business case, with its share of the stations replaced by the alternative's. */
function Alternatives({ accounts, inForce, ...asked }: AlternativesProps): ReactNode {
  const { isAdmin } = useSession();
  const { answer, split, parts, isProven, missing, button, progress } = useSplitAnalysis(asked);
  const rows = accounts.flatMap((account) => {
    const part = parts.find(({ operator }) => operator.id === account.operator?.id);
    if (!part) return [];
    const nowEur = account.investmentEur;
    const restEur = nowEur - stationsEurOf(account) - (part.trucksCostEur ?? 0);
    const otherEur = roughly(restEur + (inForce === 'ENERGY' ? part.shapleyEur : part.byEnergyEur));
    const aloneEur = restEur + part.aloneCostEur;
    const savedEur = roughly(Math.round(aloneEur - nowEur));
    return { ...part, name: holderOf(account), nowEur, otherEur, aloneEur: roughly(aloneEur), savedEur };
  });
  const series = [
    { label: `${SPLITS[inForce]} (in force)`, colour: 'var(--accent)', field: 'nowEur' },
    { label: SPLITS[inForce === 'ENERGY' ? 'SHAPLEY' : 'ENERGY'], colour: 'var(--new)', field: 'otherEur' },
    { label: 'Going alone', colour: 'var(--diesel)', field: 'aloneEur' },
  ] as const;
  const cautions = [
    ...(split?.warnings.filter((text) => !isCapWarning(text)) ?? []),
    ...rows.flatMap(({ name, savedEur, shapleyErrorEur: errorEur }) => [
      savedEur < 0 && `${name} would invest less by going alone than under the split in force.`,
      errorEur !== null &&
        `The split by contribution is sampled. Its standard error for ${name} is ${euros(errorEur)}.`,
    ]),
    !isProven && 'The alternatives rest on a solve that is not proven best, so a longer run could shift them.',
  ];
  const notes = [
    'The alternatives are approximate, because the business case rounds shares of the stations to whole percent.',
    !isAdmin &&
      inForce !== 'ENERGY' &&
      "The split by energy is rounded to two digits, to hide other operators' energy.",
    !split?.includesTrucks && 'Going alone is counted with the same trucks and depot charging as the shared plan.',
  ];
  return (
    <Loaded from={answer}>
      {() => (
        <TableCard
          title="Investment under the alternatives"
          hint={[SPLITS_EXPLAINED, ...(split ? notes : [])].filter(Boolean).join(' ')}
          actions={button}
          rows={rows}
          empty={missing}
          columns={(column) => [
            column.text('Operator', ({ name }) => name),
            ...[...series, { label: 'Saved by sharing', field: 'savedEur' } as const].map(({ label, field }) =>
              column.euros(
                label,
                (row) => row[field],
                (row) => (field === 'nowEur' ? exactEuros(row[field]) : `about ${euros(row[field])}`),
              ),
            ),
            column.count('Stations if alone', (row) => row.aloneStationCount),
          ]}
        >
          {progress}
          <Warnings warnings={cautions.filter((text) => text !== false)} />
          {rows.length > 0 && (
            <BarChart
              label="Each operator's investment under the split in force and under the alternatives"
              groups={rows.map(({ name }) => name)}
              series={series.map(({ field, ...look }) => ({ ...look, values: rows.map((row) => row[field]) }))}
              y={{ format: euros }}
              height={220}
            />
          )}
        </TableCard>
      )}
    </Loaded>
  );
}

/** The split in force comes from the business case, so it does not depend on the analysis of the alternatives. */
export function WhoPays({ decision, ...asked }: WhoPaysProps): ReactNode {
  const { name } = asked.phase;
  const inForce = businessOf(decision)?.split;
  const { accounts = [], whole, stations = [] } = decision.business ?? {};
  if (!inForce) {
    return (
      <div data-busy={decision.businessCheck.status === 'RUNNING' || undefined}>
        <Notice>The split comes from the business case, which is not ready. {decision.businessCheck.reason}</Notice>
      </div>
    );
  }
  const allStationsEur = sum(stations, (station) => station.investmentEur);
  const shareOf = (account: Account): number => stationsEurOf(account) / allStationsEur;
  return (
    <>
      <NotDrivable among={[{ name, isDrivable: accounts[0]?.isDrivable }]} />
      <SavingsAlone phase={asked.phase} decision={decision} />
      <TableCard
        title={`Who pays what up to ${name}`}
        hint={
          allStationsEur === 0
            ? 'The plan builds no station, so there is no shared cost to split.'
            : `The split in force is ${SPLITS[inForce].toLowerCase()}. The stations and their grid connections cost ${exactEuros(allStationsEur)} in total. These are the figures of the business case.`
        }
        rows={whole ? [...accounts, whole] : accounts}
        empty="Your operator has no share in this plan."
        columns={(column) => [
          column.text('Operator', ({ operator }) => operator?.name ?? 'All operators'),
          ...(allStationsEur > 0
            ? [column.share('Share of the stations', shareOf, (row) => `${number(100 * shareOf(row))}%`)]
            : []),
          column.euros('Stations', stationsEurOf),
          column.euros('Own trucks and depot charging', (row) => row.investmentEur - stationsEurOf(row)),
          column.euros('Investment', (row) => row.investmentEur),
        ]}
      />
      {isForSavings(asked.plan) ? (
        allStationsEur > 0 && <SavingsBySplit {...asked} accounts={accounts} inForce={inForce} />
      ) : (
        <Alternatives {...asked} accounts={accounts} inForce={inForce} />
      )}
    </>
  );
}
