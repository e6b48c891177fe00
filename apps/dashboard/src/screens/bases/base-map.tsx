import type { ReactNode } from 'react';
import { useData } from '@/api/use-data';
import { Legend } from '@/charts/legend';
import { boundsOf, type Position } from '@/map/camera';
import { MapFrame } from '@/map/map-frame';
import { type Pin, PinKeys, Pins } from '@/map/pins';
import { TrafficLayer } from '@/map/traffic-layer';
import { setView, useView } from '@/shell/view';
import { count } from '@/text/format';
import { type Base, baseId, LATEST_TRAFFIC, truckCountAt } from './bases';

interface BaseMapProps {
  readonly fleetId: string;
  readonly bases: readonly Base[];
  /** What the map frames where there is no base. */
  readonly restPlaces: readonly Position[];
  readonly picked?: Position;
  readonly onPick?: (position: Position) => void;
}

export function BaseMap({ fleetId, bases, restPlaces, picked, onPick }: BaseMapProps): ReactNode {
  const selectedId = useView('base');
  const lines = useData(LATEST_TRAFFIC, {}).data?.networks.nodes[0]?.traffic ?? [];
  const pins = bases.map(
    (base): Pin => ({
      id: baseId(base),
      name: `${base.name}, ${count(truckCountAt(base), 'truck')}`,
      lat: base.lat,
      lon: base.lon,
      kind: base.canHaveChargers ? 'base' : 'chargerless',
    }),
  );
  return (
    <div className="flex flex-col gap-2">
      <MapFrame
        label="Map of the depots"
        bounds={boundsOf(bases.length > 0 ? bases : restPlaces)}
        padding={56}
        className="h-[45dvh] rounded-lg border"
        onClickPlace={onPick}
      >
        <TrafficLayer lines={lines} fleetId={fleetId} />
        <Pins
          pins={picked ? [...pins, { ...picked, id: 'picked', name: 'Here', kind: 'picked' }] : pins}
          selectedId={selectedId}
          onSelect={(id) => setView({ base: id === selectedId ? null : id })}
        />
      </MapFrame>
      <Legend keys={[]}>
        <PinKeys kinds={['base', 'chargerless']} />
      </Legend>
    </div>
  );
}
