import { type ReactNode, useState } from 'react';
import { isByTours, type Plan } from '@/plan/plan';
import { useSession } from '@/shell/session';
import { Checkbox, FieldRow, NumberInput, optionsOf, Select } from '@/ui/fields';
import type { AnalysisKind } from './analysis';

const LIMITS = { stations: 'A number of stations', money: 'A sum of money' };

/** By tours, what a number of stations is judged with. */
export const EVERY_USEFUL_TRUCK = 'With every electric truck that would have work, whatever it costs.';

function BudgetFields({ plan }: { readonly plan: Plan }): ReactNode {
  const byTours = isByTours(plan);
  const [limit, setLimit] = useState<keyof typeof LIMITS>(byTours ? 'money' : 'stations');
  const solution = plan.phases.at(-1)?.solution;
  const stations = solution?.stationCount ?? 10;
  return (
    <FieldRow>
      <Select label="The budget is" options={optionsOf(LIMITS)} value={limit} onChange={setLimit} />
      {limit === 'stations' ? (
        <NumberInput
          key={limit}
          label="Stations in all"
          name="maxStations"
          step={1}
          defaultValue={stations}
          hint={byTours && EVERY_USEFUL_TRUCK}
        />
      ) : (
        <NumberInput
          key={limit}
          label={byTours ? 'For new stations and trucks' : 'For new sites'}
          unit="€"
          name="budgetEur"
          defaultValue={solution?.investmentEur ?? stations * plan.settings.siteCostEur}
        />
      )}
    </FieldRow>
  );
}

/** What one kind of analysis takes as given. The fields have the names of the API's input. */
export function Assumptions({ kind, plan }: { readonly kind: AnalysisKind; readonly plan: Plan }): ReactNode {
  const { defaults } = useSession();
  const byTours = isByTours(plan);
  switch (kind) {
    case 'HOLD_OUT':
      return (
        <>
          <FieldRow>
            <NumberInput label="Plan from the first" unit="%" name="fitPercent" min={1} max={99} defaultValue={50} />
            <NumberInput
              label="Winter use"
              unit="kWh/km"
              name="winterConsumptionKwhPerKm"
              defaultValue={defaults.winterConsumptionKwhPerKm}
            />
          </FieldRow>
          <Checkbox
            name="robust"
            label="Check a robust plan"
            hint={`It adds ${byTours ? 'trucks and stations' : 'stations'} to hold on other weeks.`}
            defaultChecked={plan.settings.robust}
          />
        </>
      );
    case 'BUDGET':
      return <BudgetFields plan={plan} />;
    case 'CURVE':
      return (
        <NumberInput
          label="Up to this many stations"
          name="maxStations"
          step={1}
          required={false}
          hint="Left empty, until every threshold is met."
        />
      );
    default:
      return null;
  }
}
