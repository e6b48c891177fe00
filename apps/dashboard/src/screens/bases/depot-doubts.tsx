import { Warehouse } from 'lucide-react';
import type { ReactNode } from 'react';
import { change } from '@/api/change';
import type { Position } from '@/map/camera';
import { PositionFields } from '@/map/position-fields';
import { NEXT_NETWORK } from '@/screens/trucks/set-range';
import { useSession } from '@/shell/session';
import { count } from '@/text/format';
import { Button } from '@/ui/button';
import { FormDialog } from '@/ui/dialog';
import { Notice } from '@/ui/notice';
import { toastWarnings } from '@/ui/toast-warnings';
import type { FleetBases } from './bases';
import { NAME_FLEET_BASE } from './mutations';

interface DepotDoubtsProps {
  readonly fleetId: string;
  readonly fleet: FleetBases;
  /** Where the map was clicked. */
  readonly picked?: Position;
  readonly onNamed: () => void;
}

function NameDepot({ fleetId, fleet, picked, onNamed }: DepotDoubtsProps): ReactNode {
  return (
    <FormDialog
      trigger={
        <Button small icon={Warehouse}>
          Name the depot
        </Button>
      }
      title="Name the depot"
      description={`Trucks with a doubtful depot or none get this one, unless their logs show that they rest only elsewhere. ${NEXT_NETWORK}`}
      submit="Save depot"
      onSubmit={async ({ number }) => {
        toastWarnings(await change(NAME_FLEET_BASE, { fleetId, lat: number('lat'), lon: number('lon') }));
        onNamed();
      }}
    >
      <PositionFields at={picked} stops={fleet.trucks.nodes.flatMap(({ base }) => base?.restPlaces ?? [])} />
      <p className="text-[13px] text-muted">
        To fill in the position, click the map first. If the logs are kept only in service, each long silence then
        counts as a rest at this depot, with the km there and back.
      </p>
    </FormDialog>
  );
}

/** Says what the logs leave open about the fleet's depots, and offers to settle it in one step. */
export function DepotDoubts(props: DepotDoubtsProps): ReactNode {
  const { canEdit } = useSession();
  const doubtful = props.fleet.bases.filter(({ isDoubtful }) => isDoubtful).length;
  const without = props.fleet.trucks.nodes.filter(({ base }) => base?.kind === 'AUTO' && base.name === null);
  if (doubtful + without.length === 0) return null;
  return (
    <Notice tone="warn" action={canEdit && <NameDepot {...props} />}>
      {doubtful > 0 && `This fleet has ${count(doubtful, 'doubtful depot')}. `}
      {without.length > 0 && `The logs show no depot for ${count(without.length, 'truck')}. `}
      {without.some(({ base }) => base?.isLoggedInService) &&
        'They seem to be kept only in service, so they do not show where the trucks park. '}
      {doubtful > 0
        ? 'Before money is spent on a plan, confirm each doubtful depot below or name the real one.'
        : 'If the trucks have a depot, name it.'}
    </Notice>
  );
}
