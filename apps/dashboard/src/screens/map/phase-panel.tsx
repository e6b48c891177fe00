import { max } from 'd3-array';
import type { ReactNode } from 'react';
import { graphql, type ResultOf } from '@/api/graphql';
import { useData } from '@/api/use-data';
import { ShareBar } from '@/charts/share-bar';
import { FleetName, PhaseBadges, ProofBadge, StaleNotice, ThresholdBadge } from '@/plan/badges';
import { type FleetPhase, fleetsOf, type Phase, type Plan, partOf, reaches, truckCountOf } from '@/plan/plan';
import { useSession } from '@/shell/session';
import { href, setView } from '@/shell/view';
import { chosenPercent, count, day, list, number, percent } from '@/text/format';
import { Button } from '@/ui/button';
import { Notice } from '@/ui/notice';
import { Failure } from '@/ui/states';
import { TextLink } from '@/ui/text-link';
import { useClosedStations } from './closed-stations';

const OUTAGE = graphql(`
  query Outage($id: ID!, $closed: [ID!]!) {
    phase(id: $id) {
      id
      outage(closedSiteIds: $closed) { fleet { id } shareAfter electricTruckCountAfter trucksLost { id name } }
    }
  }
`);

interface FleetShareProps {
  readonly plan: Plan;
  readonly part: FleetPhase;
  readonly scale: number;
  readonly outage?: NonNullable<ResultOf<typeof OUTAGE>['phase']>['outage'][number];
}

function FleetShare({ plan, part, scale, outage }: FleetShareProps): ReactNode {
  const planned = part.electrifiedShare ?? 0;
  const share = outage?.shareAfter ?? planned;
  const electric = outage?.electricTruckCountAfter ?? part.electricTruckCount ?? 0;
  const all = truckCountOf(plan, part.fleet.id);
  const lost = outage?.trucksLost ?? [];
  return (
    <li className="space-y-2">
      <div className="flex items-baseline justify-between gap-3 font-medium">
        <FleetName fleet={part.fleet} />
        <span className="text-lg font-semibold tracking-tight whitespace-nowrap">
          {lost.length > 0 && <span className="mr-1.5 text-xs font-normal text-muted">{percent(planned)} →</span>}
          {percent(share)}
        </span>
      </div>
      <ShareBar share={share} planned={planned} threshold={part.threshold} scale={scale} />
      <p className="text-xs text-muted">
        Threshold {chosenPercent(part.threshold)} ·{' '}
        {all === null ? count(electric, 'truck') : `${number(electric)} of ${count(all, 'truck')}`} ·{' '}
        {count(part.stationsUsedCount ?? 0, 'station')}
      </p>
      {!reaches(share, part.threshold) && <ThresholdBadge share={share} threshold={part.threshold} />}
      {lost.length > 0 && (
        <p className="text-xs text-muted wrap-anywhere">
          <span className="font-medium text-bad">{count(lost.length, 'truck')} back on diesel:</span>{' '}
          {list(lost.map(({ name }) => name))}
        </p>
      )}
    </li>
  );
}

export function PhasePanel({ plan, phase }: { readonly plan: Plan; readonly phase: Phase }): ReactNode {
  const { me } = useSession();
  const { closed } = useClosedStations(phase);
  const answer = useData(OUTAGE, closed.length > 0 ? { id: phase.id, closed } : null, { keepOld: true });
  const outages = answer.data?.phase?.id === phase.id && !answer.problem ? answer.data.phase.outage : [];
  const parts = fleetsOf(plan).flatMap(({ id }) => partOf(phase, id) ?? []);
  const highest = max(
    plan.phases.flatMap(({ fleets }) => fleets),
    (part) => Math.max(part.threshold, part.electrifiedShare ?? 0),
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
        <p className="text-muted">
          <span className="mr-1 text-4xl font-semibold tracking-tight text-ink">{phase.stations.length}</span>{' '}
          {phase.stations.length === 1 ? 'station' : 'stations'}, {phase.solution?.newStationCount} new
        </p>
        {phase.solution && <ProofBadge of={phase.solution} />}
        <StaleNotice phases={[phase]} />
        {phase.status === 'PROPOSED' && me.role === 'MANAGER' && (
          <TextLink href={href('/phases/', { plan: plan.id })} className="link block text-[13px]">
            Accept or object to this phase
          </TextLink>
        )}
      </section>
      <section aria-label="Electric share" className="space-y-4">
        <h2 className="text-[13px] font-medium text-muted">Share of kilometres on batteries</h2>
        {closed.length > 0 && (
          <Notice tone="warn" action={reopen}>
            With {list(closedNames)} closed. This is only a what-if: the plan and its traffic lines stay as they are
            {parts.some(({ fleet }) => !fleet.isOwn) && ", and so do other operators' figures"}.
          </Notice>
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
        {closed.length === 0 && (
          <p className="text-xs text-muted">Choose a station to see who uses it, and what is lost without it.</p>
        )}
      </section>
    </>
  );
}
