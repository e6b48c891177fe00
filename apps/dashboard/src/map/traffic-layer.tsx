import { Layer, Source } from '@vis.gl/react-maplibre';
import type { ExpressionSpecification } from 'maplibre-gl';
import { type ReactNode, useMemo } from 'react';
import { usePalette, useUnderLabels } from './map-frame';
import { roadsOf } from './roads';
import type { TrafficLine } from './traffic';

interface TrafficLayerProps {
  readonly lines: readonly TrafficLine[];
  readonly fleetId?: string;
  /** The index of the phase whose electric traffic shows. */
  readonly phase?: number;
}

const LAYOUT = { 'line-cap': 'round', 'line-join': 'bevel' } as const;

function width(weight: string): ExpressionSpecification {
  const between = (thinnest: number, added: number): ExpressionSpecification => [
    '+',
    thinnest,
    ['*', added, ['get', weight]],
  ];
  return [
    'interpolate',
    ['linear'],
    ['zoom'],
    4,
    between(0.4, 6),
    7,
    between(0.7, 12),
    10,
    between(0.7, 7),
    14,
    between(1, 12),
  ];
}

/** The fleets' own traffic as the roads: all of it in grey, and over that the electric part in blue. */
export function TrafficLayer({ lines, fleetId, phase }: TrafficLayerProps): ReactNode {
  const palette = usePalette();
  const beforeId = useUnderLabels();
  const roads = useMemo(() => roadsOf(lines, fleetId), [lines, fleetId]);
  const electric = `electric${phase}`;
  return (
    <Source id="traffic" type="geojson" data={roads} buffer={16} tolerance={0.5}>
      <Layer
        id="diesel"
        type="line"
        beforeId={beforeId}
        layout={LAYOUT}
        paint={{ 'line-color': palette.diesel, 'line-width': width('all') }}
      />
      <Layer
        id="electric"
        type="line"
        beforeId={beforeId}
        filter={['>', ['number', ['get', electric], 0], 0]}
        layout={LAYOUT}
        paint={{ 'line-color': palette.electric, 'line-width': width(electric) }}
      />
    </Source>
  );
}
