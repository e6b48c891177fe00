import { sum } from 'd3-array';
import type { ReactNode } from 'react';
import { count, number } from '@/text/format';
import { Badge } from '@/ui/badge';
import { optionsOf } from '@/ui/fields';
import type { NetworkChoice } from './network-select';
import { MODEL_WORDS, MODELS } from './settings-words';

/** The field `model`. */
export function ModelChoice({ network }: { readonly network?: NetworkChoice }): ReactNode {
  const fleets = network?.fleets ?? [];
  const based = sum(fleets, (fleet) => fleet.basedTruckCount);
  const all = sum(fleets, (fleet) => fleet.truckCount);
  const advice = fleets.some(({ basedTruckCount }) => basedTruckCount === null)
    ? 'To plan by tours, build a new network first: it will have every base as a site.'
    : `${number(based)} of this network's ${count(all, 'truck')} have a base.`;
  return (
    <fieldset className="min-w-0 space-y-1.5">
      <legend className="text-[13px] font-medium">Model</legend>
      {optionsOf(MODELS).map(({ value, label }) => (
        <label key={value} className="flex items-start gap-2">
          <input
            type="radio"
            name="model"
            value={value}
            defaultChecked={value === 'TRUCKS'}
            className="mt-0.5 size-4 shrink-0"
          />
          <span className="min-w-0">
            {label} {value === 'TOURS' && based > all / 2 && <Badge tone="good">Suggested</Badge>}
            <span className="block text-xs text-muted">{MODEL_WORDS[value].purpose}</span>
          </span>
        </label>
      ))}
      {network && <p className="text-xs text-muted">{advice}</p>}
    </fieldset>
  );
}
