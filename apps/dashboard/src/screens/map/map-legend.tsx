import type { ReactNode } from 'react';
import { Legend } from '@/charts/legend';
import { usePalette } from '@/map/map-frame';
import { PinKeys, type PinKind } from '@/map/pins';
import type { Plan } from '@/plan/plan';
import { hasPools } from '@/plan/pools';
import { useSession } from '@/shell/session';

export function MapLegend({ plan, kinds }: { readonly plan: Plan; readonly kinds: readonly PinKind[] }): ReactNode {
  const palette = usePalette();
  const whose = useSession().isAdmin ? '' : ' (yours)';
  const isPooled = hasPools(plan);
  return (
    <Legend
      keys={[
        { label: `Electric traffic${isPooled ? ', estimated' : ''}${whose}`, colour: palette.electric, shape: 'line' },
        { label: `Diesel traffic${whose}`, colour: palette.diesel, shape: 'line' },
        ...(isPooled
          ? [{ label: `Base with electric trucks${whose}`, colour: palette.base, shape: 'dot' } as const]
          : []),
      ]}
    >
      <PinKeys kinds={kinds} />
    </Legend>
  );
}
