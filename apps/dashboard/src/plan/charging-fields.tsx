import type { ReactNode } from 'react';
import { FieldRow, NumberInput } from '@/ui/fields';
import type { Values } from '@/ui/form';

const NAMES = ['chargers', 'chargerKw', 'gridCapKw', 'gridUpgradeKw', 'gridUpgradeEur', 'priceEurPerKwh'] as const;

type Charging = Readonly<Partial<Record<(typeof NAMES)[number], number | null>>>;

/** What a form says of a site's chargers and grid. A field that is empty or missing gives null. */
export function chargingIn({ optional, number }: Values): Charging {
  return Object.fromEntries(NAMES.map((name) => [name, optional(name) === null ? null : number(name)]));
}

function field(name: keyof Charging, stated?: Charging): object {
  return { name, required: false, defaultValue: stated?.[name] ?? '' };
}

export function GridFields({ stated }: { readonly stated?: Charging }): ReactNode {
  return (
    <>
      <NumberInput
        label="Cap on the grid connection"
        unit="kW"
        hint="All chargers at the site share it."
        {...field('gridCapKw', stated)}
      />
      <FieldRow>
        <NumberInput
          label="Larger grid connection"
          unit="kW"
          hint="If one is on offer, a plan for savings decides whether to buy it."
          {...field('gridUpgradeKw', stated)}
        />
        <NumberInput
          label="Price of the larger connection"
          unit="EUR"
          hint="If empty, it costs as much as a new connection."
          {...field('gridUpgradeEur', stated)}
        />
      </FieldRow>
    </>
  );
}

export function ChargerFields({ stated }: { readonly stated?: Charging }): ReactNode {
  return (
    <>
      <FieldRow>
        <NumberInput label="Chargers" step={1} {...field('chargers', stated)} />
        <NumberInput label="Power of each" unit="kW" {...field('chargerKw', stated)} />
      </FieldRow>
      <NumberInput
        label="Price"
        unit="EUR/kWh"
        hint="Only for a public charger that sells its energy."
        {...field('priceEurPerKwh', stated)}
      />
    </>
  );
}
