import { Warehouse } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { change } from '@/api/change';
import type { Position } from '@/map/camera';
import { PositionFields } from '@/map/position-fields';
import { NEXT_NETWORK, nameOfTrucks } from '@/screens/trucks/set-range';
import { count } from '@/text/format';
import { Button } from '@/ui/button';
import { FormDialog } from '@/ui/dialog';
import { type Option, Select } from '@/ui/fields';
import type { Values } from '@/ui/form';
import { toastWarnings } from '@/ui/toast-warnings';
import { type Base, type BasedTruck, baseId } from './bases';
import { SET_BASES } from './mutations';

interface SetBaseProps {
  readonly trucks: readonly BasedTruck[];
  readonly bases: readonly Base[];
  /** Where the map was clicked. */
  readonly picked?: Position;
  readonly onDone: () => void;
}

/** The fleet's bases, then the other places where a single truck rests. */
function placesFor({ trucks, bases }: SetBaseProps): Option[] {
  const rests = trucks.length === 1 ? (trucks[0]?.base?.restPlaces ?? []) : [];
  return [
    ...bases.map((base) => ({ value: baseId(base), label: base.name })),
    ...rests
      .filter((place) => !bases.some(({ name }) => name === place.name))
      .map((place) => ({
        value: baseId(place),
        label: `${place.name}, where it has ${count(place.restCount, 'rest')}`,
      })),
  ];
}

function BaseFields(props: SetBaseProps): ReactNode {
  const { trucks, bases, picked } = props;
  const now = trucks[0]?.base;
  const [choice, setChoice] = useState(
    picked ? 'POSITION' : now?.kind === 'POSITION' ? baseId(now) : (now?.kind ?? 'AUTO'),
  );
  const options = [
    { value: 'AUTO', label: 'Found from the logs' },
    ...placesFor(props),
    { value: 'POSITION', label: 'Another position' },
    { value: 'NONE', label: 'No depot' },
  ];
  const hints: Readonly<Record<string, string>> = {
    AUTO: 'The yard where the truck spends the most time in stays of 4 hours or more.',
    POSITION: 'To fill it in, click the map first. Rests within 1 km of it count.',
    NONE: 'It gets no charger at home, and no other truck stands in for it.',
  };
  return (
    <>
      <Select label="Depot" name="base" options={options} value={choice} onChange={setChoice} hint={hints[choice]} />
      {choice === 'POSITION' && (
        <PositionFields at={picked} stops={[...bases, ...trucks.flatMap(({ base }) => base?.restPlaces ?? [])]} />
      )}
    </>
  );
}

export function SetBase(props: SetBaseProps): ReactNode {
  const { trucks, onDone } = props;
  async function save({ text, number }: Values): Promise<void> {
    const choice = text('base');
    const [lat, lon] = choice === 'POSITION' ? [number('lat'), number('lon')] : choice.split(',').map(Number);
    const saved = await change(SET_BASES, {
      ids: trucks.map(({ id }) => id),
      base: choice === 'AUTO' || choice === 'NONE' ? { kind: choice } : { kind: 'POSITION', lat, lon },
    });
    toastWarnings(saved);
    onDone();
  }
  return (
    <FormDialog
      trigger={
        <Button small icon={Warehouse} disabled={trucks.length === 0}>
          Set depot
        </Button>
      }
      title={`Depot of ${nameOfTrucks(trucks)}`}
      description={NEXT_NETWORK}
      submit="Save depot"
      onSubmit={save}
    >
      <BaseFields {...props} />
    </FormDialog>
  );
}
