import { Pencil } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { change, REFUSAL } from '@/api/change';
import { graphql, type ResultOf } from '@/api/graphql';
import { useData } from '@/api/use-data';
import type { Plan } from '@/plan/plan';
import { useSession } from '@/shell/session';
import { toPercent } from '@/text/format';
import { Button } from '@/ui/button';
import { FormDialog } from '@/ui/dialog';
import { FieldRow, NumberInput, optionsOf, Select } from '@/ui/fields';
import type { Values } from '@/ui/form';

const TERMS = graphql(`
  query Terms($id: ID!) {
    ownPrices { name value }
    plan(id: $id) { terms { split serviceLevel assumptions { name label unit value usual isShared } } }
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

type Terms = NonNullable<ResultOf<typeof TERMS>['plan']>['terms'];

/** A field left empty keeps `otherwise`. */
interface PriceField extends Pick<Terms['assumptions'][number], 'name' | 'label' | 'unit'> {
  readonly given?: number;
  readonly otherwise: number;
}

const SPLITS = { ENERGY: 'By energy', SHAPLEY: 'By contribution (Shapley value)' };
const SIZE_RULES = { cost: 'The least yearly cost, with waiting drivers', service: 'A service level' };

function PriceFields({ fields }: { readonly fields: readonly PriceField[] }): ReactNode {
  return (
    <div className="grid items-end gap-3 sm:grid-cols-2">
      {fields.map(({ name, label, unit, given, otherwise }) => (
        <NumberInput
          key={name}
          {...{ name, label, unit }}
          required={false}
          defaultValue={given}
          placeholder={String(Number(otherwise.toPrecision(6)))}
        />
      ))}
    </div>
  );
}

function pricesIn(fields: readonly PriceField[], { optional, number }: Values): { name: string; value: number }[] {
  return fields.flatMap(({ name }) => (optional(name) === null ? [] : { name, value: number(name) }));
}

function Rules({ terms: { split, serviceLevel } }: { readonly terms: Terms }): ReactNode {
  const [rule, setRule] = useState<keyof typeof SIZE_RULES>(serviceLevel === null ? 'cost' : 'service');
  return (
    <FieldRow>
      <Select
        label="Share the stations"
        name="split"
        options={optionsOf(SPLITS)}
        defaultValue={split}
        hint="By contribution takes minutes after each solve."
      />
      <Select label="Size them for" options={optionsOf(SIZE_RULES)} value={rule} onChange={setRule} />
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

/** The plan's assumptions for the administrator, and an operator's own prices for its manager. */
export function ChangePrices({ plan }: { readonly plan: Plan }): ReactNode {
  const { isAdmin, canEdit } = useSession();
  const { data } = useData(TERMS, canEdit ? { id: plan.id } : null);
  const terms = data?.plan?.terms;
  if (!terms) return null;
  const fields = terms.assumptions.flatMap(({ value, usual, isShared, ...price }): PriceField[] => {
    if (isAdmin) return [{ ...price, given: value === usual ? undefined : value, otherwise: usual }];
    return isShared
      ? []
      : [{ ...price, given: data.ownPrices.find(({ name }) => name === price.name)?.value, otherwise: value }];
  });
  const title = isAdmin ? 'Change the assumptions' : 'Your own prices';
  const save = (values: Values): Promise<unknown> => {
    const prices = pricesIn(fields, values);
    if (!isAdmin) return change(SET_OWN_PRICES, { prices });
    const serviceLevel = values.optional('serviceLevel') === null ? null : values.number('serviceLevel') / 100;
    return change(SET_TERMS, { planId: plan.id, prices, serviceLevel, split: values.choice('split', SPLITS) });
  };
  return (
    <FormDialog
      wide
      trigger={<Button icon={Pencil}>{title}</Button>}
      title={title}
      description={
        isAdmin
          ? 'Every operator sees these, and its business case is worked out anew. No station moves, and answers stay. An empty field keeps the usual figure.'
          : "Only your operator's members see these, and the figures made with them: not the other operators, and not the administrator. They hold in every plan. An empty field keeps the plan's figure."
      }
      submit="Save"
      onSubmit={save}
    >
      {isAdmin && <Rules terms={terms} />}
      <PriceFields fields={fields} />
    </FormDialog>
  );
}
