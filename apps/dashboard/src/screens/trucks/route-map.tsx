import { Layer, Source } from '@vis.gl/react-maplibre';
import { pairs } from 'd3-array';
import { type ReactNode, useMemo } from 'react';
import { Legend } from '@/charts/legend';
import type { Bounds } from '@/map/camera';
import { MapFrame, usePalette, useUnderLabels } from '@/map/map-frame';
import { type Pin, PinKeys, Pins } from '@/map/pins';
import { isStranded, type Visit } from './route';

function legsOf(visits: readonly Visit[]): GeoJSON.FeatureCollection {
  const atSites = visits.flatMap((visit) => (visit.site ? [{ ...visit.site, stranded: isStranded(visit) }] : []));
  return {
    type: 'FeatureCollection',
    features: pairs(atSites).map(([from, to]) => ({
      type: 'Feature',
      properties: { stranded: to.stranded },
      geometry: {
        type: 'LineString',
        coordinates: [
          [from.lon, from.lat],
          [to.lon, to.lat],
        ],
      },
    })),
  };
}

export function RouteMap({
  visits,
  bounds,
}: {
  readonly visits: readonly Visit[];
  readonly bounds: Bounds;
}): ReactNode {
  const palette = usePalette();
  const beforeId = useUnderLabels();
  const legs = useMemo(() => legsOf(visits), [visits]);
  const chargers = new Map(
    visits.flatMap(({ site, hasCharger }): [string, Pin][] =>
      site && hasCharger ? [[site.id, { ...site, kind: 'charger' }]] : [],
    ),
  );
  return (
    <div className="flex flex-col gap-2">
      <MapFrame label="Map of the truck's route" bounds={bounds} className="h-96 rounded-lg border">
        <Source id="legs" type="geojson" data={legs}>
          <Layer
            id="legs"
            type="line"
            beforeId={beforeId}
            layout={{ 'line-cap': 'round', 'line-sort-key': ['to-number', ['get', 'stranded']] }}
            paint={{
              'line-color': ['case', ['get', 'stranded'], palette.alarm, palette.electric],
              'line-width': ['case', ['get', 'stranded'], 3.5, 2],
            }}
          />
        </Source>
        <Pins pins={[...chargers.values()]} />
      </MapFrame>
      <Legend
        keys={[
          { label: 'Leg, drawn straight from site to site', colour: palette.electric, shape: 'line' },
          { label: 'Arrives empty', colour: palette.alarm, shape: 'line' },
        ]}
      >
        <PinKeys kinds={['charger']} />
      </Legend>
    </div>
  );
}
