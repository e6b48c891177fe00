import { type ReactNode, useId, useState } from 'react';
import { graphql, type ResultOf } from '@/api/graphql';
import { useSession } from '@/shell/session';
import { km, kwh, toPercent } from '@/text/format';
import { FieldRow, NumberInput, Select } from '@/ui/fields';
import type { Values } from '@/ui/form';

export const RANGE = graphql(`
  fragment Range on RangeSetting {
    kind rangeKm batteryKwh consumptionKwhPerKm reserve
  }
`);

type Range = ResultOf<typeof RANGE>;
type RangeInput = ReturnType<typeof graphql.scalar<'RangeInput'>>;

const KINDS = [
  { value: 'KM', label: 'As usable range' },
  { value: 'BATTERY', label: 'From battery and consumption' },
  { value: 'AUTO', label: "From each truck's usual day" },
] as const;
const AS_FLEET = { value: 'FLEET', label: "The same as the fleet's" } as const;

export function describeRange({ kind, rangeKm, batteryKwh }: Range): string {
  if (kind === 'AUTO') return 'From the usual day';
  return kind === 'KM' ? `Set to ${km(rangeKm ?? 0)}` : `${kwh(batteryKwh ?? 0)} battery`;
}

/** Null returns a truck to its fleet's range. */
export function rangeFrom({ text, number }: Values): RangeInput | null {
  switch (text('kind')) {
    case 'KM':
      return { kind: 'KM', rangeKm: number('rangeKm') };
    case 'BATTERY':
      return {
        kind: 'BATTERY',
        batteryKwh: number('batteryKwh'),
        consumptionKwhPerKm: number('consumption'),
        reserve: number('reserve') / 100,
      };
    case 'AUTO':
      return { kind: 'AUTO' };
    default:
      return null;
  }
}

export function RangeFields({
  range,
  forTrucks,
}: {
  readonly range?: Range | null;
  readonly forTrucks?: boolean;
}): ReactNode {
  const { defaults } = useSession();
  const presets = useId();
  const [kind, setKind] = useState<Range['kind'] | 'FLEET'>(range?.kind ?? 'KM');
  return (
    <>
      <Select
        label="How the range is given"
        name="kind"
        options={forTrucks ? [...KINDS, AS_FLEET] : KINDS}
        value={kind}
        onChange={setKind}
        hint={kind === 'AUTO' && 'The smallest of 100, 200 and 300 km that covers its median day, or else 300 km.'}
      />
      {kind === 'KM' && (
        <NumberInput label="Usable range" unit="km" name="rangeKm" defaultValue={range?.rangeKm ?? 300} />
      )}
      {kind === 'BATTERY' && (
        <FieldRow>
          <NumberInput
            label="Battery"
            unit="kWh"
            name="batteryKwh"
            list={presets}
            defaultValue={range?.batteryKwh ?? defaults.batteryPresetsKwh[0]}
          />
          <NumberInput
            label="Use"
            unit="kWh/km"
            name="consumption"
            defaultValue={range?.consumptionKwhPerKm ?? defaults.consumptionKwhPerKm}
          />
          <NumberInput
            label="Reserve"
            unit="%"
            name="reserve"
            max={99}
            defaultValue={toPercent(range?.reserve ?? defaults.reserve)}
          />
        </FieldRow>
      )}
      <datalist id={presets}>
        {defaults.batteryPresetsKwh.map((size) => (
          <option key={size} value={size} />
        ))}
      </datalist>
    </>
  );
}
