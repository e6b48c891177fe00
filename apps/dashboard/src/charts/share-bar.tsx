import type { ReactNode } from 'react';
import { chosenPercent, percent } from '@/text/format';

interface ShareBarProps {
  readonly share: number;
  readonly threshold: number;
  /** The share before stations were closed. */
  readonly planned?: number;
  /** The share that fills the bar. */
  readonly scale?: number;
}

/** A fleet's electric share, with a tick at its threshold. */
export function ShareBar({ share, threshold, planned = share, scale = 1 }: ShareBarProps): ReactNode {
  const along = (fraction: number): string => `${Math.min(1, fraction / scale) * 100}%`;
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
        hidden={threshold === 0}
        className="absolute -inset-y-1 w-0.5 rounded-full bg-ink ring-1 ring-surface transition-[left]"
        style={{ left: along(threshold) }}
      />
    </div>
  );
}
