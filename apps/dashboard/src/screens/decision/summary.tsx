import { sum } from 'd3-array';
import type { ReactNode } from 'react';
import { FleetName } from '@/plan/badges';
import { isByTours, type Phase, type Plan } from '@/plan/plan';
import { proofGiven } from '@/plan/proof';
import { useSession } from '@/shell/session';
import { count, euros, fineEuros, km, list, percent } from '@/text/format';
import type { Column, ColumnKinds } from '@/ui/columns';
import { Loaded } from '@/ui/loaded';
import { Notice, Warnings } from '@/ui/notice';
import { Stat, Stats } from '@/ui/stat';
import { Table } from '@/ui/table';
import { cautionsOf } from './cautions';
import {
  type Account,
  type Business,
  businessOf,
  type Check,
  type Decision,
  mainAccount,
  useDecision,
} from './decision';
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
    built.length > 0 && `${isAdmin ? '' : 'a part of '}${count(built.length, 'station')} with ${chargers}`,
  ].filter((text) => text !== false);
  const added = (text: string): string => (before ? ` This phase adds ${text}.` : '');
  const moreEur = account.electricEurAYear - account.dieselEurAYear;
  return (
    <Stats>
      <Stat
        label="What to buy, so far"
        value={count(account.electricTruckCount, 'electric truck')}
        note={`${besides.length > 0 ? `And ${list(besides)}.` : ''}${added(count(account.electricTruckCount - (before?.electricTruckCount ?? 0), 'truck'))}`}
      />
      <Stat
        label={isAdmin ? 'The whole cost, so far' : 'Your whole cost, so far'}
        value={euros(account.investmentEur)}
        note={`To invest, with the grid, in place of ${euros(account.dieselInvestmentEur)} for diesels.${added(euros(account.investmentEur - (before?.investmentEur ?? 0)))}`}
      />
      {account.electricEurPerKm !== null && (
        <Stat
          label="Against diesel"
          value={`${fineEuros(account.electricEurPerKm)} a km`}
          note={`Diesel costs ${fineEuros(account.dieselEurPerKm ?? 0)}. That is ${euros(Math.abs(moreEur))} a year ${moreEur > 0 ? 'more' : 'less'}, on ${km(account.electricKmAYear)}.`}
        />
      )}
    </Stats>
  );
}

type Part = Phase['fleets'][number];
type Shares = readonly {
  readonly fleet: { readonly id: string };
  readonly strictShare: number;
  readonly byDayShare: number;
}[];

function Promises({ plan, phase, decision }: Decided): ReactNode {
  const byTours = isByTours(plan);
  const checked = (column: ColumnKinds<Part>, header: string, { status }: Check, shares: Shares = []): Column<Part> => {
    const of = ({ fleet }: Part): Shares[number] | undefined => shares.find((each) => each.fleet.id === fleet.id);
    return {
      ...column.share(header, (part) => of(part)?.strictShare),
      cell(part) {
        const { strictShare, byDayShare = 0 } = of(part) ?? {};
        if (strictShare === undefined) return NO_RESULT[status];
        return `${percent(strictShare)}${byTours ? '' : ` (${percent(byDayShare)})`}`;
      },
    };
  };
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
          checked(column, 'On other weeks', decision.otherWeeksCheck, decision.otherWeeks?.fleets),
          checked(column, 'In winter', decision.businessCheck, decision.business?.winter),
        ]}
      />
      <p className="text-xs text-muted">
        For other weeks, a plan is made in the same way from the earlier logs alone, and tried on the rest.
        {!byTours && ' In brackets: if a diesel takes each day that an electric truck cannot.'}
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
        <Notice>The cost is being worked out. It shows here in a moment.</Notice>
      )}
      {business && account && (
        <>
          <Verdict account={account} business={business} />
          <Money {...decided} account={account} business={business} />
        </>
      )}
      <Promises {...decided} />
      <Warnings warnings={cautionsOf(plan, phase, decision)} />
      <p className="text-xs text-muted">
        {business && `${restsOn(business)} `}
        {phase.solution && proofGiven(phase.solution, plan.settings)}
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
