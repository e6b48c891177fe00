import type { ReactNode } from 'react';
import { Dots } from '@/map/dots';
import { usePalette } from '@/map/map-frame';
import type { Phase } from '@/plan/plan';

/** By tours, the reader's own bases that have electric trucks. */
export function BaseDots({ phase, fleetId }: { readonly phase: Phase; readonly fleetId?: string }): ReactNode {
  const palette = usePalette();
  const bases = phase.fleets
    .filter(({ fleet }) => fleetId === undefined || fleet.id === fleetId)
    .flatMap(({ pools }) =>
      pools.flatMap(({ base, electricTruckCount }) => (base && electricTruckCount > 0 ? [base] : [])),
    );
  const dots = [...new Map(bases.map((base) => [base.id, base])).values()];
  return (
    <Dots
      layer="bases"
      dots={dots.map(({ lat, lon }) => ({ lat, lon, radius: 6.5, fill: palette.base, outline: palette.land }))}
    />
  );
}
