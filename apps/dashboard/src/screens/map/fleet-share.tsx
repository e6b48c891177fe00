import type { ReactNode } from 'react';
import { graphql, type ResultOf } from '@/api/graphql';
import { ShareBar } from '@/charts/share-bar';
import { FleetName, shareToJudge, ThresholdBadge } from '@/plan/badges';
import { besideShare, isExpectedShort, leadingShare } from '@/plan/expected';
import { type FleetPhase, type Plan, reaches, stationsOf, truckCountOf } from '@/plan/plan';
import { spareDieselsOf } from '@/plan/pools';
import { chosenPercent, count, list, number, percent } from '@/text/format';
import { Badge } from '@/ui/badge';

export const OUTAGE = graphql(`
  query Outage($id: ID!, $closed: [ID!]!) {
    phase(id: $id) {
      id
      outage(closedSiteIds: $closed) { fleet { id } shareAfter electricTruckCountAfter toursLost spareDieselCountAfter trucksLost { name } }
    }
  }
`);

interface FleetShareProps {
  readonly plan: Plan;
  readonly part: FleetPhase;
  readonly scale: number;
  readonly outage?: NonNullable<ResultOf<typeof OUTAGE>['phase']>['outage'][number];
}

export function FleetShare({ plan, part, scale, outage }: FleetShareProps): ReactNode {
  const planned = part.electrifiedShare ?? 0;
  const share = outage?.shareAfter ?? planned;
  // Where tours are lost, the trucks stay and are given other tours.
  const electric = (outage?.toursLost === null ? outage.electricTruckCountAfter : part.electricTruckCount) ?? 0;
  const spares = outage?.spareDieselCountAfter ?? spareDieselsOf(part);
  const all = truckCountOf(plan, part.fleet.id);
  const site = stationsOf(plan).some(({ isExisting }) => isExisting) ? 'charging site' : 'station';
  // An outage is replayed on the planned weeks alone.
  const shown = outage ? share : leadingShare(part);
  const lost = outage?.trucksLost ?? [];
  return (
    <li className="space-y-2">
      <div className="flex items-baseline justify-between gap-3 font-medium">
        <FleetName fleet={part.fleet} />
        <span className="text-lg font-semibold tracking-tight whitespace-nowrap">
          {!reaches(share, planned) && (
            <span className="mr-1.5 text-xs font-normal text-muted">{percent(planned)} →</span>
          )}
          {percent(shown)}
        </span>
      </div>
      <ShareBar
        share={shown}
        planned={planned}
        range={outage ? null : part.expectedShareRange}
        threshold={part.threshold}
        scale={scale}
      />
      <p className="text-xs text-muted">
        <span className="block">{outage ? 'On the planned weeks' : besideShare(part)}</span>
        {part.threshold > 0 ? `Threshold ${chosenPercent(part.threshold)}` : 'No threshold'} ·{' '}
        {all === null ? count(electric, 'truck') : `${number(electric)} of ${count(all, 'truck')}`}
        {part.stationsUsedCount ? ` · ${count(part.stationsUsedCount, site)}` : null}
        {spares ? ` · ${count(spares, 'spare diesel')}` : null}
      </p>
      {!reaches(shareToJudge(share, part), part.threshold) && (
        <ThresholdBadge share={share} threshold={part.threshold} />
      )}
      {!outage && isExpectedShort(part) && <Badge tone="warn">Expected under the threshold</Badge>}
      {outage?.toursLost ? (
        <p className="text-xs font-medium text-bad">{count(outage.toursLost, 'tour')} no longer drivable</p>
      ) : null}
      {lost.length > 0 && (
        <p className="text-xs text-muted wrap-anywhere">
          <span className="font-medium text-bad">{count(lost.length, 'truck')} back on diesel:</span>{' '}
          {list(lost.map(({ name }) => name))}
        </p>
      )}
    </li>
  );
}
