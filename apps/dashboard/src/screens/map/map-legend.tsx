import type { ReactNode } from 'react';
import { Legend } from '@/charts/legend';
import { usePalette } from '@/map/map-frame';
import { PinKeys, type PinKind } from '@/map/pins';
import type { Plan } from '@/plan/plan';
import { hasPools } from '@/plan/pools';
import { useSession } from '@/shell/session';

interface MapLegendProps {
  readonly plan: Plan;
  readonly kinds: readonly PinKind[];
  readonly hasUnusedChargers?: boolean;
}

export function MapLegend({ plan, kinds, hasUnusedChargers }: MapLegendProps): ReactNode {
  const palette = usePalette();
  const whose = useSession().isAdmin ? '' : ' (yours)';
  const isPooled = hasPools(plan);
  return (
    <Legend
      keys={[
        ...(hasUnusedChargers
          ? [{ label: 'Public charger, not used', colour: palette.town, shape: 'ring' } as const]
          : []),
        { label: `Electric traffic${isPooled ? ', estimated' : ''}${whose}`, colour: palette.electric, shape: 'line' },
        { label: `Diesel traffic${whose}`, colour: palette.diesel, shape: 'line' },
      ]}
    >
      <PinKeys kinds={kinds} />
    </Legend>
  );
}
