import { Split } from 'lucide-react';
import { type ReactNode, useId } from 'react';
import { change } from '@/api/change';
import { NEXT_NETWORK, nameOfTrucks } from '@/screens/trucks/set-range';
import { Button } from '@/ui/button';
import { FormDialog } from '@/ui/dialog';
import { Input } from '@/ui/fields';
import { toastWarnings } from '@/ui/toast-warnings';
import type { Base, BasedTruck } from './bases';
import { SET_POOLS } from './mutations';

interface SetPoolProps {
  readonly trucks: readonly BasedTruck[];
  readonly bases: readonly Base[];
  readonly onDone: () => void;
}

export function SetPool({ trucks, bases, onDone }: SetPoolProps): ReactNode {
  const known = useId();
  const names = new Set(bases.flatMap(({ pools }) => pools.flatMap(({ name }) => name ?? [])));
  return (
    <FormDialog
      trigger={
        <Button small icon={Split} disabled={trucks.length === 0}>
          Set pool
        </Button>
      }
      title={`Pool of ${nameOfTrucks(trucks)}`}
      description={`Set apart the trucks that cannot drive the others' tours, as tankers from box trucks. ${NEXT_NETWORK}`}
      submit="Save pool"
      onSubmit={async ({ optional }) => {
        const saved = await change(SET_POOLS, { ids: trucks.map(({ id }) => id), pool: optional('pool') });
        toastWarnings(saved);
        onDone();
      }}
    >
      <Input
        label="Pool"
        name="pool"
        list={known}
        defaultValue={trucks[0]?.pool ?? ''}
        hint="Left empty, they join the other trucks of their depot and range."
      />
      <datalist id={known}>
        {[...names].map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </FormDialog>
  );
}
