import { group } from 'd3-array';
import { Coins } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { change, REFUSAL } from '@/api/change';
import { messageOf } from '@/api/failure';
import { graphql, type ResultOf } from '@/api/graphql';
import { useData } from '@/api/use-data';
import { isForSavings } from '@/plan/aim';
import type { Plan } from '@/plan/plan';
import { useSession } from '@/shell/session';
import { chosenPercent, exactEuros, km, list, toPercent } from '@/text/format';
import { Button } from '@/ui/button';
import { FormDialog } from '@/ui/dialog';
import { FieldGroup, FieldRow, Input, NumberInput, optionsOf, Select } from '@/ui/fields';
import type { Values } from '@/ui/form';
import { Loaded } from '@/ui/loaded';
import { priceInWords, shownUnit } from './price-units';

export const TERMS = graphql(`
  query Terms($id: ID!) {
    ownPrices { name value }
    plan(id: $id) {
      terms {
        split serviceLevel hasGivenTruckTypes
        assumptions { name label unit value usual source isGiven isShared }
        truckTypes { name rangeKm priceEur consumptionKwhPerKm maxChargeKw }
      }
    }
  }
`);

const SET_TERMS = graphql(
  `mutation SetTerms($planId: ID!, $prices: [PriceInput!], $split: SplitRule, $serviceLevel: Float) {
    result: setTerms(planId: $planId, prices: $prices, split: $split, serviceLevel: $serviceLevel) { __typename ...Refusal }
  }`,
  [REFUSAL],
);

const SET_OWN_PRICES = graphql(
  `mutation SetOwnPrices($prices: [PriceInput!]!) { result: setOwnPrices(prices: $prices) { __typename ...Refusal } }`,
  [REFUSAL],
);

export type Terms = NonNullable<ResultOf<typeof TERMS>['plan']>['terms'];

interface PriceField extends Pick<Terms['assumptions'][number], 'name' | 'label' | 'unit' | 'isShared'> {
  readonly given?: number;
  /** The value that holds while the field is empty. */
  readonly otherwise: number;
  readonly hint?: string;
}

export const SPLITS = { ENERGY: 'By energy', SHAPLEY: 'By contribution' };
const SIZE_RULES = { cost: "The lowest cost, including drivers' waiting", service: 'A service level' };

/** The source of a value that the plan derives from a cost setting. Such a value is not in its price list. */
const FROM_SETTINGS = "From the plan's settings";

const TYPES_APPLY = 'This plan has its own truck types, so their prices apply instead.';

/** A price goes under the first heading whose pattern matches its name. */
const HEADINGS = {
  'Fuel and electricity': /^diesel(Eur|Litres)|EurPerKwh$/,
  'Trucks and drivers': /truck|UpkeepEurPerKm$|^driver/i,
  Tolls: /toll/i,
  'Chargers and sites': /charger|^site/i,
  'Grid connections': /^grid(?!Grams)|^yardKw$|^losses$/,
  'Appraisal and emissions': /./,
};

const WHERE_OWN_PRICES_APPLY: Readonly<Record<string, string>> = {
  electricityEurPerKwh: "It applies at your depots and at the plan's stations.",
  publicEurPerKwh: 'It applies at existing stations that have no price of their own.',
};

/** The plan's prices and its sizing rule by their labels, to compare with another plan's. */
export function termsInWords(plan: Plan, terms: Terms): Record<string, string> {
  const { assumptions, serviceLevel, truckTypes, hasGivenTruckTypes } = terms;
  const types = truckTypes.map(({ name, rangeKm, priceEur }) => `${name} (${km(rangeKm)}, ${exactEuros(priceEur)})`);
  return {
    ...((hasGivenTruckTypes || isForSavings(plan)) && { 'Truck types': list(types) }),
    ...Object.fromEntries(assumptions.map((price) => [price.label, priceInWords(price)])),
    'Stations are sized for':
      serviceLevel === null ? SIZE_RULES.cost : `A service level of ${chosenPercent(serviceLevel)}`,
  };
}

function fieldsOf({ plan, ownPrices }: ResultOf<typeof TERMS>, isAdmin: boolean): PriceField[] {
  return (plan?.terms.assumptions ?? []).flatMap(({ value, usual, source, isGiven, ...price }): PriceField | [] => {
    if (!isAdmin) {
      const given = ownPrices.find(({ name }) => name === price.name)?.value;
      return price.isShared ? [] : { ...price, given, otherwise: value, hint: WHERE_OWN_PRICES_APPLY[price.name] };
    }
    const hint = price.name === 'electricTruckEur' && plan?.terms.hasGivenTruckTypes ? TYPES_APPLY : undefined;
    return source === FROM_SETTINGS
      ? { ...price, otherwise: value, hint: "The grey value comes from the plan's earlier cost settings." }
      : { ...price, given: isGiven ? value : undefined, otherwise: usual, hint };
  });
}

function PriceInput({
  field: { name, label, given, otherwise, hint, ...price },
}: {
  readonly field: PriceField;
}): ReactNode {
  const { type, unit, toText } = shownUnit(price.unit);
  const shared = { name, label, unit, defaultValue: given === undefined ? '' : toText(given) };
  return type === 'date' ? (
    <Input {...shared} type="date" hint={`If empty: ${priceInWords({ ...price, value: otherwise })}.`} />
  ) : (
    <NumberInput {...shared} required={false} placeholder={toText(otherwise)} hint={hint} />
  );
}

function PriceFields({ fields }: { readonly fields: readonly PriceField[] }): ReactNode {
  const headings = Object.entries(HEADINGS);
  const grouped = group(fields, ({ name }) => headings.find(([, pattern]) => pattern.test(name))?.[0]);
  return headings.map(
    ([title]) =>
      grouped.has(title) && (
        <FieldGroup key={title} title={title}>
          <div className="grid gap-3 sm:grid-cols-2">
            {grouped.get(title)?.map((field) => (
              <PriceInput key={field.name} field={field} />
            ))}
          </div>
        </FieldGroup>
      ),
  );
}

function pricesIn(fields: readonly PriceField[], { optional }: Values): { name: string; value: number }[] {
  return fields.flatMap(({ name, unit, given }) => {
    const [text, { toText, fromText }] = [optional(name), shownUnit(unit)];
    if (text === null) return [];
    // A field that was not edited keeps its exact value, so that saving it changes nothing.
    return { name, value: given !== undefined && text === toText(given) ? given : fromText(text) };
  });
}

/** The portal refuses a value by its code name, and in the unit that it stores. This rewords that for the form. */
function inFormWords(message: string, fields: readonly PriceField[]): string {
  const field = fields.find(({ name }) => message.includes(` (${name})`));
  if (field === undefined) return message;
  const [, least, most] = / from ([\d.]+) to ([\d.]+) /.exec(message) ?? [];
  if (shownUnit(field.unit).unit === field.unit || most === undefined) return message.replace(` (${field.name})`, '');
  const [from, to] = [least, most].map((limit) => priceInWords({ unit: field.unit, value: Number(limit) }));
  return `${field.label} must be ${message.includes('0, or') ? '0, or ' : ''}from ${from} to ${to}.`;
}

function Rules({ terms: { split, serviceLevel } }: { readonly terms: Terms }): ReactNode {
  const [rule, setRule] = useState<keyof typeof SIZE_RULES>(serviceLevel === null ? 'cost' : 'service');
  return (
    <FieldRow>
      <Select
        label="Split the stations' cost"
        name="split"
        options={optionsOf(SPLITS)}
        defaultValue={split}
        hint="By contribution (the Shapley value) takes minutes after each solve."
      />
      <Select label="Size the stations for" options={optionsOf(SIZE_RULES)} value={rule} onChange={setRule} />
      {rule === 'service' && (
        <NumberInput
          label="Arrivals that do not wait"
          unit="%"
          name="serviceLevel"
          max={100}
          defaultValue={toPercent(serviceLevel ?? 0.95)}
        />
      )}
    </FieldRow>
  );
}

/** The plan's prices for the administrator, and an operator's own prices for its manager. */
export function ChangePrices({ plan }: { readonly plan: Plan }): ReactNode {
  const { isAdmin, canEdit } = useSession();
  const answer = useData(TERMS, canEdit ? { id: plan.id } : null);
  if (!canEdit) return null;
  const fields = answer.data ? fieldsOf(answer.data, isAdmin) : [];
  const title = isAdmin ? 'Prices' : 'Your own prices';

  async function save(values: Values): Promise<void> {
    if (fields.length === 0) throw new Error('The prices have not loaded yet, so nothing was saved.');
    const prices = pricesIn(fields, values);
    const serviceLevel = values.optional('serviceLevel') === null ? null : values.number('serviceLevel') / 100;
    try {
      if (isAdmin)
        await change(SET_TERMS, { planId: plan.id, prices, serviceLevel, split: values.choice('split', SPLITS) });
      else await change(SET_OWN_PRICES, { prices });
    } catch (error) {
      throw new Error(inFormWords(messageOf(error), fields));
    }
  }

  return (
    <FormDialog
      wide
      trigger={<Button icon={Coins}>{title}</Button>}
      title={title}
      description={
        isAdmin
          ? 'Every operator sees these prices. Saving works out the business case again. Solved phases keep their stations and trucks, and the next solve uses the new prices. An empty field uses the default, shown in grey.'
          : "Only your operator's members see these prices and the figures made with them. They apply to your account in every plan, and change no station or truck. An empty field uses the plan's value, shown in grey."
      }
      submit="Save"
      onSubmit={save}
    >
      <Loaded from={answer}>
        {({ plan: priced }) => (
          <>
            <PriceFields fields={fields} />
            {isAdmin && priced && (
              <FieldGroup title="Shared stations">
                <Rules terms={priced.terms} />
              </FieldGroup>
            )}
          </>
        )}
      </Loaded>
    </FormDialog>
  );
}
