import { Check, EyeOff, Lock, PencilLine, RefreshCw, Send, ShieldCheck, TriangleAlert, Zap } from 'lucide-react';
import type { ReactNode } from 'react';
import { Swatch } from '@/charts/legend';
import { useSession } from '@/shell/session';
import { list, points } from '@/text/format';
import { Badge } from '@/ui/badge';
import { Notice } from '@/ui/notice';
import { type FleetPhase, type Phase, reaches } from './plan';
import { proofOf } from './proof';

export const PHASE_STATES = {
  DRAFT: { label: 'Draft', tone: 'neutral', icon: PencilLine },
  PROPOSED: { label: 'Proposed', tone: 'info', icon: Send },
  COMMITTED: { label: 'Committed', tone: 'good', icon: Lock },
  OPEN: { label: 'Open', tone: 'good', icon: Zap },
} as const;

export function PhaseBadges({ phase }: { readonly phase: Pick<Phase, 'status' | 'isStale'> }): ReactNode {
  const { label, ...look } = PHASE_STATES[phase.status];
  return (
    <span className="inline-flex flex-wrap gap-1">
      <Badge {...look}>{label}</Badge>
      {phase.isStale && (
        <Badge tone="warn" icon={RefreshCw}>
          Stale
        </Badge>
      )}
    </span>
  );
}

interface Judged {
  /** False if a grid cap stops the plan from being driven. The badge is then never favourable. */
  readonly isDrivable?: boolean | null;
}

export function ProofBadge({ of, isDrivable }: Judged & { readonly of: Parameters<typeof proofOf>[0] }): ReactNode {
  const { proven, text } = proofOf(of);
  return (
    <Badge tone={proven && isDrivable !== false ? 'good' : 'neutral'} icon={proven ? ShieldCheck : undefined}>
      {text}
    </Badge>
  );
}

export function ThresholdBadge({
  share,
  threshold,
  isDrivable,
}: Judged & { readonly share: number; readonly threshold: number }): ReactNode {
  if (isDrivable === false && reaches(share, threshold)) return <Badge tone="warn">Cannot be driven</Badge>;
  if (threshold === 0) return <Badge>No threshold</Badge>;
  return reaches(share, threshold) ? (
    <Badge tone="good" icon={Check}>
      Met
    </Badge>
  ) : (
    <Badge tone="bad" icon={TriangleAlert}>
      {threshold - share < 0.0005 ? 'Just' : points(threshold - share)} short
    </Badge>
  );
}

export function StaleNotice({ phases }: { readonly phases: readonly Phase[] }): ReactNode {
  const stale = phases.filter((phase) => phase.isStale && phase.solution).map((phase) => phase.name);
  if (stale.length === 0) return null;
  return (
    <Notice tone="warn">
      Stale: {list(stale)}. Something has changed since the last solve, so these figures may no longer hold.
    </Notice>
  );
}

export function StationName({
  site,
}: {
  readonly site: { readonly name: string; readonly isApproximate?: boolean };
}): ReactNode {
  return (
    <span className="inline-flex flex-wrap items-center gap-x-2 gap-y-0.5">
      <span className="min-w-20">{site.name}</span>
      {site.isApproximate && <Badge icon={EyeOff}>Approximate</Badge>}
    </span>
  );
}

/** A rival's share comes rounded to 0.001, and so may seem just short of a threshold that it meets. */
export function shareToJudge(share: number, { fleet, threshold }: FleetPhase): number {
  return !fleet.isOwn && share < threshold && reaches(share + 0.0005, threshold) ? threshold : share;
}

export function FleetName({ fleet }: { readonly fleet: { readonly id: string; readonly name: string } }): ReactNode {
  const { colourOf, isAdmin, ownFleets } = useSession();
  return (
    <span className="inline-flex max-w-64 min-w-0 items-center gap-2">
      <Swatch colour={colourOf(fleet.id)} shape="dot" />
      <span className="truncate" title={fleet.name}>
        {fleet.name}
        {!isAdmin && ownFleets.some(({ id }) => id === fleet.id) && (
          <span className="font-normal text-muted"> (yours)</span>
        )}
      </span>
    </span>
  );
}
