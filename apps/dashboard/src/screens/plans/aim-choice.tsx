import type { ReactNode } from 'react';
import { AIMS, type Aim } from '@/plan/aim';
import { optionsOf } from '@/ui/fields';

const EXPLANATIONS: Readonly<Record<Aim, string>> = {
  SAVINGS: 'Chooses the trucks, depot chargers and stations that save the most per year compared with diesel.',
  INVESTMENT: 'Buys the trucks and stations that a given electric share needs, at the ranges set on Trucks.',
  STATIONS: 'Places stations so that trucks can drive their whole logs on batteries. It needs no depots.',
};

interface AimChoiceProps {
  readonly value: Aim;
  readonly onChange: (aim: Aim) => void;
}

/** The field `aim`. */
export function AimChoice({ value: chosen, onChange }: AimChoiceProps): ReactNode {
  return (
    <fieldset className="min-w-0 space-y-1.5">
      <legend className="mb-1.5 text-[13px] font-medium">What should the plan do?</legend>
      {optionsOf(AIMS).map(({ value, label }) => (
        <label
          key={value}
          className="flex cursor-pointer items-start gap-2.5 rounded-lg border px-3 py-2 has-checked:border-accent"
        >
          <input
            type="radio"
            name="aim"
            value={value}
            checked={value === chosen}
            onChange={() => onChange(value)}
            className="mt-0.5 size-4 shrink-0"
          />
          <span className="min-w-0 font-medium">
            {label} <span className="block text-xs font-normal text-muted">{EXPLANATIONS[value]}</span>
          </span>
        </label>
      ))}
    </fieldset>
  );
}
