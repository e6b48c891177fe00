import { max } from 'd3-array';
import type { ReactNode } from 'react';
import { useData } from '@/api/use-data';
import { PinSign } from '@/map/pins';
import { isForSavings } from '@/plan/aim';
import { PhaseBadges, StaleNotice } from '@/plan/badges';
import { BaseWarnings } from '@/plan/base-warnings';
import { type Accounts, Investment, useAccounts, YearlySaving } from '@/plan/investment';
import { buysNothing, NothingPays } from '@/plan/nothing-pays';
import { electricTrucksIn, fleetsOf, type Phase, type Plan, partOf } from '@/plan/plan';
import { describeStations } from '@/plan/stations';
import { useSession } from '@/shell/session';
import { href, setView } from '@/shell/view';
import { count, day, list } from '@/text/format';
import { Button } from '@/ui/button';
import { Notice } from '@/ui/notice';
import { Failure } from '@/ui/states';
import { TextButton, TextLink } from '@/ui/text-link';
import { useClosedStations } from './closed-stations';

import { FleetShare, OUTAGE } from './fleet-share';

function NewStations({ phase }: { readonly phase: Phase }): ReactNode {
  return (
    <section className="space-y-2.5">
      <h2 className="text-[13px] font-medium text-muted">New stations in this phase</h2>
      <ul className="space-y-1.5 text-[13px]">
        {phase.stations
          .filter(({ isNew }) => isNew)
          .map(({ siteId, name }) => (
            <li key={siteId} className="flex items-center gap-2">
              <PinSign kind="new" small />
              <TextButton onClick={() => setView({ station: siteId })}>{name}</TextButton>
            </li>
          ))}
        {phase.solution?.newStationCount === 0 && <li>None is needed.</li>}
      </ul>
      <p className="text-xs text-muted">
        Choose any station or public charger to see who uses it, and what is lost without it.
      </p>
    </section>
  );
}

function Headline({
  plan,
  phase,
  accounts,
}: {
  readonly plan: Plan;
  readonly phase: Phase;
  readonly accounts: Accounts;
}): ReactNode {
  const forSavings = isForSavings(plan);
  if (forSavings && buysNothing(phase, accounts.of(phase))) return <NothingPays phase={phase} />;
  const trucks = electricTrucksIn({ fleets: phase.fleets.filter(({ fleet }) => fleet.isOwn) });
  return (
    <>
      {forSavings && <YearlySaving accounts={accounts} phase={phase} />}
      <p className={forSavings ? undefined : 'text-xl font-semibold tracking-tight'}>
        {forSavings && `${count(trucks, 'electric truck')} · `}
        {describeStations(phase)}
      </p>
      <Investment accounts={accounts} phase={phase} />
      {forSavings && (
        <p className="text-[13px]">
          <TextLink href={href('/business-case/', { plan: plan.id, phase: phase.position })}>
            See the purchase list
          </TextLink>
        </p>
      )}
    </>
  );
}

export function PhasePanel({ plan, phase }: { readonly plan: Plan; readonly phase: Phase }): ReactNode {
  const { me } = useSession();
  const accounts = useAccounts(plan);
  const { closed } = useClosedStations(phase);
  const answer = useData(OUTAGE, closed.length > 0 ? { id: phase.id, closed } : null, { keepOld: true });
  const outages = answer.data?.phase?.id === phase.id && !answer.problem ? answer.data.phase.outage : [];
  const parts = fleetsOf(plan).flatMap(({ id }) => partOf(phase, id) ?? []);
  const highest = max(
    plan.phases.flatMap(({ fleets }) => fleets),
    (part) => Math.max(part.threshold, part.electrifiedShare ?? 0, part.expectedShareRange?.[1] ?? 0),
  );
  const scale = Math.min(1, (highest || 1) * 1.15);
  const closedNames = phase.stations.filter(({ siteId }) => closed.includes(siteId)).map(({ name }) => name);
  const reopen = (
    <Button small onClick={() => setView({ closed: null })}>
      Reopen all
    </Button>
  );

  return (
    <>
      <section className="space-y-3">
        <div className="flex items-start justify-between gap-2">
          <div className="min-w-0">
            <h2 className="text-base font-semibold tracking-tight wrap-anywhere">{phase.name}</h2>
            <p className="text-xs text-muted">Opens {day(phase.opensOn)}</p>
          </div>
          <PhaseBadges phase={phase} />
        </div>
        <Headline {...{ plan, phase, accounts }} />
        <StaleNotice phases={[phase]} />
        {phase.status === 'PROPOSED' && !phase.isStale && me.role === 'MANAGER' && (
          <p className="text-[13px]">
            <TextLink href={href('/phases/', { plan: plan.id })}>Accept or object to this phase</TextLink>
          </p>
        )}
      </section>
      <section aria-label="Electric share" className="space-y-4">
        <h2 className="text-[13px] font-medium text-muted">Share of kilometres on batteries</h2>
        {answer.isPending && (
          <p role="status" data-busy className="text-[13px] font-medium">
            Working out what is lost…
          </p>
        )}
        {answer.problem && <Failure message={answer.problem} retry={answer.retry} />}
        <ul aria-live="polite" className="space-y-5">
          {parts.map((part) => (
            <FleetShare
              key={part.fleet.id}
              {...{ plan, part, scale }}
              outage={outages.find(({ fleet }) => fleet.id === part.fleet.id)}
            />
          ))}
        </ul>
        <BaseWarnings phase={phase} />
        {closed.length > 0 && (
          <Notice tone="warn" action={reopen}>
            As if {list(closedNames)} closed
            {outages.some(({ toursLost }) => toursLost !== null) && ', and the tours were shared out anew'}. The traffic
            lines
            {parts.some(({ fleet }) => !fleet.isOwn) && " and other operators' figures"} stay as planned.
          </Notice>
        )}
      </section>
      {phase.stations.length > 0 && <NewStations phase={phase} />}
    </>
  );
}
