import type { ReactNode } from 'react';
import { useData } from '@/api/use-data';
import { boundsOf } from '@/map/camera';
import { MapFrame } from '@/map/map-frame';
import { Pins } from '@/map/pins';
import { endsOf, PLAN_TRAFFIC } from '@/map/traffic';
import { TrafficLayer } from '@/map/traffic-layer';
import { PHASE_STATES, PhaseBadges, StaleNotice, StationName } from '@/plan/badges';
import { BaseWarnings } from '@/plan/base-warnings';
import { electricTrucksIn, type Phase, type Plan, solvedPhases, stationsOf } from '@/plan/plan';
import { hasPools } from '@/plan/pools';
import { AssumptionList, MoneyDetails, PhaseAccounts } from '@/screens/business-case/money';
import { BaseSizes, StationSizes } from '@/screens/business-case/sizing';
import { businessOf, type Decision } from '@/screens/decision/decision';
import { Summary } from '@/screens/decision/summary';
import { BaseDots } from '@/screens/map/base-dots';
import { MapLegend } from '@/screens/map/map-legend';
import { stationPins } from '@/screens/map/station-pins';
import { MODEL_WORDS, settingsInWords } from '@/screens/plans/settings-words';
import { ShareChart } from '@/screens/shares/share-chart';
import { ShareTable } from '@/screens/shares/share-table';
import { TrucksToBuy } from '@/screens/trucks/trucks-to-buy';
import { Logo } from '@/shell/logo';
import { useSession } from '@/shell/session';
import { count, day, list, moment, percent, period } from '@/text/format';
import { Card } from '@/ui/card';
import { positionColumns } from '@/ui/columns';
import { Loaded } from '@/ui/loaded';
import { Notice } from '@/ui/notice';
import { Facts } from '@/ui/stat';
import { ALL_ROWS } from '@/ui/table';
import { TableCard } from '@/ui/table-card';

function ReportMap({ plan, phase }: { readonly plan: Plan; readonly phase: Phase }): ReactNode {
  return (
    <Loaded from={useData(PLAN_TRAFFIC, { id: plan.id })}>
      {(data) => {
        const lines = data.plan?.traffic ?? [];
        return (
          <figure className="break-inside-avoid space-y-2">
            <MapFrame
              still
              label={`Map of ${phase.name}`}
              bounds={boundsOf([...phase.stations, ...endsOf(lines)])}
              padding={24}
              className="mx-auto aspect-[3/4] sm:aspect-[4/3] print:aspect-[4/3] max-w-[180mm] rounded-lg border"
            >
              <TrafficLayer lines={lines} phase={plan.phases.indexOf(phase)} />
              <BaseDots phase={phase} />
              <Pins pins={stationPins(plan, phase)} />
            </MapFrame>
            <figcaption className="flex justify-center">
              <MapLegend plan={plan} kinds={['built', 'new']} />
            </figcaption>
          </figure>
        );
      }}
    </Loaded>
  );
}

interface ReportProps {
  /** With no phase after `last`. */
  readonly plan: Plan;
  readonly last: Phase;
  readonly decision: Decision;
}

export function Report({ plan, last, decision }: ReportProps): ReactNode {
  const { me } = useSession();
  const phases = solvedPhases(plan);
  const shares = last.fleets.map(
    ({ fleet, electrifiedShare }) => `${percent(electrifiedShare ?? 0)} of ${fleet.name}'s`,
  );
  const [business, rule, sizes] = [businessOf(decision), decision.businessCheck.analysis?.sizing, decision.sizes];
  const sized = rule && sizes && { plan, name: last.name, rule, sizes, limit: ALL_ROWS };
  return (
    <article
      style={{ page: plan.synthetic ? 'synthetic' : undefined }}
      className="paper mx-auto w-full max-w-[210mm] space-y-5 rounded-xl border bg-surface p-3 text-ink shadow-sm sm:p-10 print:border-0 print:p-0 print:shadow-none"
    >
      <header className="space-y-3">
        <div className="flex flex-wrap items-center justify-between gap-2">
          <Logo />
          <p className="text-xs text-muted">
            For {me.operator?.name ?? 'the administrator'} · confidential · {moment(new Date().toISOString())}
          </p>
        </div>
        <h2 className="pt-2 text-3xl font-semibold tracking-tight wrap-anywhere">{plan.name}</h2>
        <p className="text-base leading-relaxed">
          By {day(last.opensOn)}, {count(last.stations.length, 'shared station')} and{' '}
          {count(electricTrucksIn(last), 'electric truck')} in {count(phases.length, 'phase')} would put {list(shares)}{' '}
          kilometres on batteries, going by the logs that the plan was made from.
        </p>
        {plan.synthetic && (
          <Notice tone="warn">Synthetic data: this plan was made from generated logs, not from real trucks.</Notice>
        )}
        <StaleNotice phases={phases} />
        <BaseWarnings phase={last} />
      </header>
      <Summary plan={plan} phase={last} decision={decision} />
      <div className="m-0 break-before-page" />
      <TableCard
        title="Phases"
        hint="Stations and trucks are those of all operators, by the end of each phase."
        rows={phases}
        limit={ALL_ROWS}
        columns={(column) => [
          column.text('Phase', ({ name }) => name),
          column.text(
            'Opens',
            ({ opensOn }) => opensOn,
            ({ opensOn }) => <span className="whitespace-nowrap">{day(opensOn)}</span>,
          ),
          column.text(
            'State',
            ({ status }) => PHASE_STATES[status].label,
            (phase) => <PhaseBadges phase={phase} />,
          ),
          column.count('Stations', ({ solution }) => solution?.stationCount),
          column.count('Electric trucks', electricTrucksIn),
        ]}
      />
      <PhaseAccounts plan={plan} />
      <MoneyDetails decision={decision} />
      <ReportMap plan={plan} phase={last} />
      <ShareChart plan={plan} />
      <ShareTable plan={plan} />
      {hasPools(plan) &&
        last.fleets.map(
          ({ fleet }) => fleet.isOwn && <TrucksToBuy key={fleet.id} plan={plan} fleet={fleet} limit={ALL_ROWS} />,
        )}
      <TableCard
        title="Stations"
        rows={stationsOf(plan)}
        limit={ALL_ROWS}
        position={(station) => station}
        empty="This plan needs no station."
        columns={(column) => [
          column.text(
            'Station',
            ({ name }) => name,
            (station) => <StationName site={station} />,
          ),
          column.text('Opens', ({ isExisting, firstPhase }) => (isExisting ? 'Before the plan' : firstPhase.name)),
          column.text(`Used in ${last.name} by`, (row) =>
            list(last.stations.find(({ siteId }) => siteId === row.siteId)?.fleets.map(({ name }) => name) ?? []),
          ),
          ...positionColumns(column),
        ]}
      />
      {sized && <StationSizes {...sized} />}
      {sized && <BaseSizes {...sized} />}
      {business && <AssumptionList business={business} limit={ALL_ROWS} />}
      <Card title="Solver settings" hint={MODEL_WORDS[plan.settings.model].shareRule}>
        <Facts facts={{ ...(plan.network && { Logs: period(plan.network) }), ...settingsInWords(plan.settings) }} />
      </Card>
    </article>
  );
}
