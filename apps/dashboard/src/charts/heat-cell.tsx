import type { ReactNode } from 'react';

/** Past this much accent, neither dark nor light text would be easy to read on it. */
const STRONGEST_PERCENT = 52;

/** One cell of a heat map. It holds its figure, so that the colour is never the only sign. */
export function HeatCell({ heat, children }: { readonly heat: number; readonly children: ReactNode }): ReactNode {
  const strength = heat > 0 ? 8 + (STRONGEST_PERCENT - 8) * Math.min(1, heat) : 0;
  return (
    <div
      className="-mx-2 -my-1.5 rounded-md px-2 py-1.5 text-center whitespace-nowrap"
      style={{ background: `color-mix(in srgb, var(--accent) ${strength}%, var(--surface))` }}
    >
      {children}
    </div>
  );
}
