import type { ReactNode } from 'react';
import { Legend } from '@/charts/legend';
import { usePalette } from '@/map/map-frame';
import { PinKeys, type PinKind } from '@/map/pins';
import { useSession } from '@/shell/session';

export function MapLegend({ kinds }: { readonly kinds: readonly PinKind[] }): ReactNode {
  const palette = usePalette();
  const whose = useSession().isAdmin ? '' : ' (yours)';
  return (
    <Legend
      keys={[
        { label: `Electric traffic${whose}`, colour: palette.electric, shape: 'line' },
        { label: `Diesel traffic${whose}`, colour: palette.diesel, shape: 'line' },
      ]}
    >
      <PinKeys kinds={kinds} />
    </Legend>
  );
}
