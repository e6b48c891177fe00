import { sum } from 'd3-array';
import type { ReactNode } from 'react';
import { FleetName } from '@/plan/badges';
import { holderOf, mainAccount } from '@/plan/investment';
import type { Phase, Plan } from '@/plan/plan';
import { proofGiven } from '@/plan/proof';
import { summariseCharging } from '@/screens/plans/settings-words';
import { useSession } from '@/shell/session';
import { chosenPercent, count, euros, fineEuros, km, list } from '@/text/format';
import type { Column, ColumnKinds } from '@/ui/columns';
import { Loaded } from '@/ui/loaded';
import { Notice, Warnings } from '@/ui/notice';
import { Stat, Stats } from '@/ui/stat';
import { Table } from '@/ui/table';
import { cautionsOf, DIESEL_BACKUP, gainsByBackup } from './cautions';
import { type Account, assumed, type Business, businessOf, type Check, type Decision, useDecision } from './decision';
import { restsOn, Verdict } from './verdict';

interface AtPhase {
  readonly plan: Plan;
  readonly phase: Phase;
}

interface Decided extends AtPhase {
  readonly decision: Decision;
}

const NO_RESULT = {
  DONE: '–',
  RUNNING: 'Working it out…',
  FAILED: 'Could not run',
  STALE: 'Not known',
  NOT_RUN: 'Not run',
};

export const ADDED_NPV =
  "The net present value that a phase adds is not the difference between two phases' totals, because a later phase also lengthens the period counted for the earlier ones.";

function Money({
  phase,
  decision,
  account,
  business,
}: Decided & { readonly account: Account; readonly business: Business }): ReactNode {
  const { isAdmin } = useSession();
  const before = mainAccount(business.phases.find(({ position }) => position === phase.position - 1));
  const built = decision.business?.stations.filter(({ kind }) => kind !== 'PUBLIC').map(({ site }) => site.id) ?? [];
  const sizes = decision.sizes?.stations.filter(({ site }) => built.includes(site.id)) ?? [];
  const overnight = sum(sizes, (size) => size.restChargers);
  const chargers = `${count(
    sum(sizes, (size) => size.chargers),
    'fast charger',
  )}${overnight > 0 ? ` and ${overnight} overnight` : ''}`;
  const besides = [
    account.baseChargerCount > 0 && count(account.baseChargerCount, 'charger at base', 'chargers at bases'),
    account.spareDieselCount > 0 && count(account.spareDieselCount, 'spare diesel'),
    built.length > 0 && `${isAdmin ? '' : 'a share of '}${count(built.length, 'station')} with ${chargers}`,
  ].filter((text) => text !== false);
  const added = (text: string): string => (before ? ` This phase adds ${text}.` : '');
  const { electricEurPerKm, dieselEurPerKm } = account;
  return (
    <>
      <Stats>
        <Stat
          label="Electric trucks"
          value={account.electricTruckCount}
          note={`To buy by the end of this phase${besides.length > 0 ? `, with ${list(besides)}` : ''}.${added(count(account.electricTruckCount - (before?.electricTruckCount ?? 0), 'truck'))}`}
        />
        <Stat
          label="Investment"
          value={euros(account.investmentEur)}
          note={`For ${holderOf(account)}, including the grid. The diesels that are replaced would cost ${euros(account.dieselInvestmentEur)}.${added(euros(account.investmentEur - (before?.investmentEur ?? 0)))}`}
        />
        <Stat
          label="Yearly saving"
          value={euros(account.savingEurAYear)}
          note={
            electricEurPerKm !== null &&
            `Electric costs ${fineEuros(electricEurPerKm)}/km and diesel ${fineEuros(dieselEurPerKm ?? 0)}/km, on ${km(account.electricKmAYear)} a year. Both include depreciation and interest.`
          }
        />
        <Stat
          label="Net present value"
          value={euros(account.npvEur)}
          note={`Compared with diesel, over ${count(account.cashFlow.length, 'year')} at ${chosenPercent(assumed(business, 'interest'))}.${added(euros(account.addedNpvEur))}`}
        />
      </Stats>
      {before && <p className="text-xs text-muted">{ADDED_NPV}</p>}
    </>
  );
}

type Part = Phase['fleets'][number];
type Shares = readonly {
  readonly fleet: { readonly id: string };
  readonly strictShare: number;
  readonly byDayShare: number;
}[];

/** A check's share. A second column follows where a diesel that covers the odd day would raise it. */
function checkColumns(column: ColumnKinds<Part>, header: string, { status }: Check, shares: Shares): Column<Part>[] {
  const of = ({ fleet }: Part): Shares[number] | undefined => shares.find((each) => each.fleet.id === fleet.id);
  const strict = column.share(header, (part) => of(part)?.strictShare);
  const backedUp = column.share(`${header}, with diesel backup`, (part) => of(part)?.byDayShare);
  return [
    { ...strict, cell: (part) => (of(part) ? strict.cell(part) : NO_RESULT[status]) },
    ...(shares.some(gainsByBackup) ? [backedUp] : []),
  ];
}

function Promises({ phase, decision }: Decided): ReactNode {
  const [otherWeeks = [], winter = []] = [decision.otherWeeks?.fleets, decision.business?.winter];
  return (
    <div className="space-y-1 rounded-xl border bg-surface px-4 py-2 shadow-xs print:shadow-none">
      <Table
        label={`Share of km on batteries in ${phase.name}`}
        rows={phase.fleets.filter(({ fleet }) => fleet.isOwn)}
        empty="None of your fleets is in this phase."
        columns={(column) => [
          column.text(
            'Electric share',
            ({ fleet }) => fleet.name,
            ({ fleet }) => <FleetName fleet={fleet} />,
          ),
          column.threshold('Agreed', (part) => part.threshold),
          column.share('Promised', (part) => part.electrifiedShare),
          ...checkColumns(column, 'On other weeks', decision.otherWeeksCheck, otherWeeks),
          ...checkColumns(column, 'In winter', decision.businessCheck, winter),
        ]}
      />
      <p className="text-xs text-muted">
        For other weeks, a plan is made in the same way from the earlier logs alone, and tried on the rest.
        {[...otherWeeks, ...winter].some(gainsByBackup) && ` ${DIESEL_BACKUP}`}
      </p>
    </div>
  );
}

/** What to buy, what it costs and what it achieves, with every check that failed or is missing. */
export function Summary(decided: Decided): ReactNode {
  const { plan, phase, decision } = decided;
  const [business, account] = [businessOf(decision), mainAccount(decision.business)];
  const isRunning = [decision.businessCheck, decision.otherWeeksCheck].some(({ status }) => status === 'RUNNING');
  return (
    <section
      aria-label={`${phase.name} in brief`}
      data-busy={isRunning || undefined}
      className="flex min-w-0 flex-col gap-4 print:gap-3"
    >
      {decision.businessCheck.status === 'RUNNING' && (
        <Notice>The business case is being worked out. It shows here in a moment.</Notice>
      )}
      {business && account && (
        <>
          <Verdict phase={phase} account={account} business={business} />
          <Money {...decided} account={account} business={business} />
        </>
      )}
      <Promises {...decided} />
      <Warnings warnings={cautionsOf(plan, phase, decision)} />
      <p className="text-xs text-muted">
        {business && `${restsOn(business)} `}
        {phase.solution && proofGiven(phase.solution, plan.settings.strategy, summariseCharging(plan.settings))}
      </p>
    </section>
  );
}

export function PhaseSummary({ plan, phase }: AtPhase): ReactNode {
  return (
    <Loaded from={useDecision(phase.id)}>
      {(decision) => decision && <Summary plan={plan} phase={phase} decision={decision} />}
    </Loaded>
  );
}
