import type { ReactNode } from 'react';
import { chosenPercent, percent } from '@/text/format';

interface ShareBarProps {
  readonly share: number;
  readonly threshold: number;
  /** A higher share that is drawn pale: that of the planned weeks, or that before stations were closed. */
  readonly planned?: number;
  /** The low and the high end of an expected share. */
  readonly range?: readonly number[] | null;
  /** The share that fills the bar. */
  readonly scale?: number;
}

/** A fleet's electric share, with a tick at its threshold and a bracket under its range. */
export function ShareBar({ share, threshold, planned = share, range, scale = 1 }: ShareBarProps): ReactNode {
  const along = (fraction: number): string => `${Math.min(1, fraction / scale) * 100}%`;
  const [low = 0, high = 0] = range ?? [];
  return (
    <div
      role="img"
      aria-label={`${percent(share)} electric, against a threshold of ${chosenPercent(threshold)}`}
      className="relative h-2 min-w-20 rounded-full bg-line"
    >
      <div
        className="absolute inset-y-0 rounded-full bg-accent/25 transition-[width]"
        style={{ width: along(planned) }}
      />
      <div className="absolute inset-y-0 rounded-full bg-accent transition-[width]" style={{ width: along(share) }} />
      <div
        hidden={high <= low}
        className="absolute top-full mt-0.5 h-1 border-x border-b border-muted"
        style={{ left: along(low), width: `calc(${along(high)} - ${along(low)})` }}
      />
      <div
        hidden={threshold === 0}
        className="absolute -inset-y-1 w-0.5 rounded-full bg-ink ring-1 ring-surface transition-[left]"
        style={{ left: along(threshold) }}
      />
    </div>
  );
}
