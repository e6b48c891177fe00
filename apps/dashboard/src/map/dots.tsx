import { Layer, Source } from '@vis.gl/react-maplibre';
import { type ReactNode, useMemo } from 'react';
import { toGeoJson } from '@/text/download';
import type { Position } from './camera';

export interface Dot extends Position {
  readonly id?: string;
  readonly radius: number;
  readonly fill: string;
  readonly outline?: string;
}

interface DotsProps {
  readonly layer: string;
  readonly dots: readonly Dot[];
  readonly opacity?: number;
}

/** Places by the hundred or thousand, too many to be pins. */
export function Dots({ layer, dots, opacity = 1 }: DotsProps): ReactNode {
  const data = useMemo(() => toGeoJson(dots, ({ lat, lon, ...look }) => look), [dots]);
  return (
    <Source id={layer} type="geojson" data={data}>
      <Layer
        id={layer}
        type="circle"
        paint={{
          'circle-radius': [
            'interpolate',
            ['linear'],
            ['zoom'],
            4,
            ['*', 0.7, ['get', 'radius']],
            10,
            ['*', 1.6, ['get', 'radius']],
          ],
          'circle-color': ['get', 'fill'],
          'circle-opacity': opacity,
          'circle-stroke-color': ['coalesce', ['get', 'outline'], ['get', 'fill']],
          'circle-stroke-width': ['case', ['has', 'outline'], 1.2, 0],
        }}
      />
    </Source>
  );
}
