import type { MapRef } from '@vis.gl/react-maplibre';
import { type ReactNode, useMemo, useState } from 'react';
import { boundsOf } from '@/map/camera';
import { MapFrame } from '@/map/map-frame';
import { Pins } from '@/map/pins';
import { endsOf, type TrafficLine } from '@/map/traffic';
import { TrafficLayer } from '@/map/traffic-layer';
import { FleetName } from '@/plan/badges';
import { type Fleet, fleetsOf, type Phase, type Plan, partOf, stationsOf } from '@/plan/plan';
import { setView, useView } from '@/shell/view';
import { percent } from '@/text/format';
import { byName, Select } from '@/ui/fields';
import { useClosedStations } from './closed-stations';
import { depotsIn } from './depots';
import { MapLegend } from './map-legend';
import { pinKindsOf, planPins } from './station-pins';
import { UnusedChargers, useUnusedChargers } from './unused-chargers';

interface CaptionProps {
  readonly fleet: Fleet;
  readonly fleets: readonly Fleet[];
  readonly phase: Phase;
  readonly side: string;
}

function Caption({ fleet, fleets, phase, side }: CaptionProps): ReactNode {
  const share = partOf(phase, fleet.id)?.electrifiedShare;
  return (
    <div className="floating absolute top-2.5 left-2.5 z-10 max-w-[70%] px-3 py-2">
      {fleets.length > 2 ? (
        <Select
          bare
          label={`Fleet on the ${side}`}
          options={byName(fleets)}
          value={fleet.id}
          onChange={(id) => setView({ [side]: id })}
        />
      ) : (
        <p className="font-medium">
          <FleetName fleet={fleet} />
        </p>
      )}
      <p className="mt-0.5 text-xs text-muted">
        {typeof share === 'number' ? `${percent(share)} electric on the planned weeks` : 'Not in this phase'}
        {!fleet.isOwn && ' · its routes are private'}
      </p>
    </div>
  );
}

interface FleetMapsProps {
  readonly plan: Plan;
  readonly phase: Phase;
  readonly lines: readonly TrafficLine[];
  readonly sideBySide: boolean;
}

/** One map of all fleets together, or two that move as one. */
export function FleetMaps({ plan, phase, lines, sideBySide }: FleetMapsProps): ReactNode {
  const { closed } = useClosedStations(phase);
  const unused = useUnusedChargers(plan, phase);
  const selectedId = useView('station');
  const [linked] = useState(() => new Set<MapRef>());
  const bounds = useMemo(
    () => boundsOf([...stationsOf(plan), ...plan.phases.flatMap((each) => depotsIn(each)), ...endsOf(lines)]),
    [plan, lines],
  );
  const fleets = fleetsOf(plan);
  const asked = [useView('left'), useView('right')];
  const panes = sideBySide
    ? ['left', 'right'].map((side, index) => ({
        side,
        fleet: fleets.find(({ id }) => id === asked[index]) ?? fleets[index],
      }))
    : [{ side: 'whole', fleet: undefined }];
  const kinds = pinKindsOf(plan);
  if (sideBySide && stationsOf(plan).length > 0) kinds.push('unused');
  if (stationsOf(plan).some(({ isApproximate }) => isApproximate)) kinds.push('approximate');
  if (closed.length > 0) kinds.push('closed');

  return (
    <>
      <div className="grid min-h-0 flex-1 gap-px bg-edge md:auto-cols-fr md:grid-flow-col">
        {panes.map(({ side, fleet }) => (
          <MapFrame
            key={side}
            label={fleet ? `Map on the ${side}` : 'Map of the stations and traffic'}
            className={sideBySide ? 'max-lg:h-80' : 'max-lg:h-[54dvh]'}
            bounds={bounds}
            padding={24}
            linked={linked}
            fillsScreen
          >
            <TrafficLayer lines={lines} fleetId={fleet?.id} phase={plan.phases.indexOf(phase)} />
            <UnusedChargers chargers={unused} />
            <Pins
              pins={planPins(plan, phase, { fleetId: fleet?.id, closed })}
              selectedId={selectedId}
              onSelect={(station) => setView({ station })}
            />
            {fleet && <Caption {...{ fleet, fleets, phase, side }} />}
          </MapFrame>
        ))}
      </div>
      <div className="border-t bg-surface px-4 py-2">
        <MapLegend plan={plan} kinds={kinds} hasUnusedChargers={unused.length > 0} />
      </div>
    </>
  );
}
