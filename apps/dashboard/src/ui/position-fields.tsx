import type { ReactNode } from 'react';
import { FieldRow, NumberInput } from './fields';

/** The fields `lat` and `lon`. */
export function PositionFields({ at }: { readonly at?: { readonly lat: number; readonly lon: number } }): ReactNode {
  return (
    <FieldRow>
      <NumberInput label="Latitude" name="lat" min={-90} max={90} defaultValue={at?.lat.toFixed(5)} />
      <NumberInput label="Longitude" name="lon" min={-180} max={180} defaultValue={at?.lon.toFixed(5)} />
    </FieldRow>
  );
}
