import type { ReactNode } from 'react';
import { FleetName } from '@/plan/badges';
import { describeTypes } from '@/plan/truck-counts';
import { count, number } from '@/text/format';
import type { Depot } from './depots';
import { PlacePanel } from './place-panel';

export function DepotPanel({ depot }: { readonly depot: Depot }): ReactNode {
  return (
    <PlacePanel kind="Depot" name={depot.name} note="Only its own operator and the administrator see this depot.">
      {depot.parts.map(({ fleet, truckCount, electricTruckCount, truckTypes, hasGridUpgrade }) => (
        <div key={fleet.id}>
          <p className="font-medium">
            <FleetName fleet={fleet} />
          </p>
          <p className="pl-[18px] text-[13px] text-muted">
            {number(electricTruckCount)} of {count(truckCount, 'truck')} electric
            {truckTypes.length > 0 && `: ${describeTypes(truckTypes)}`}.
            {hasGridUpgrade && ' The plan buys the larger grid connection.'}
          </p>
        </div>
      ))}
    </PlacePanel>
  );
}
