import { Settings2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { change } from '@/api/change';
import type { Plan, PlanSettings } from '@/plan/plan';
import { ChargerPower } from '@/screens/business-case/assumptions';
import { toPercent } from '@/text/format';
import { Button } from '@/ui/button';
import { FormDialog } from '@/ui/dialog';
import { Checkbox, FieldRow, Input, NumberInput, optionsOf, Select } from '@/ui/fields';
import type { Values } from '@/ui/form';
import { Version } from '@/ui/version';
import { UPDATE_PLAN } from './mutations';
import { NetworkSelect } from './network-select';
import { CHARGING, METHODS, OBJECTIVES, STRATEGIES } from './settings-words';

function settingsFrom({ choice, number, checked }: Values): PlanSettings {
  return {
    objective: choice('objective', OBJECTIVES),
    strategy: choice('strategy', STRATEGIES),
    charging: choice('charging', CHARGING),
    method: choice('method', METHODS),
    chargerKw: number('chargerKw'),
    siteCostEur: number('siteCostEur'),
    rangeMargin: number('rangeMargin') / 100,
    preferTraffic: checked('preferTraffic'),
    robust: checked('robust'),
    timeLimitSeconds: number('timeLimitSeconds'),
    seed: number('seed'),
  };
}

function Group({ title, children }: { readonly title: string; readonly children: ReactNode }): ReactNode {
  return (
    <fieldset className="min-w-0 space-y-3 border-t pt-2">
      <legend className="pr-3 text-xs font-medium tracking-wide text-muted uppercase">{title}</legend>
      {children}
    </fieldset>
  );
}

export function PlanSettingsDialog({ plan }: { readonly plan: Plan }): ReactNode {
  const { id, settings } = plan;
  return (
    <FormDialog
      wide
      trigger={<Button icon={Settings2}>Settings</Button>}
      title="Plan settings"
      description="Another network or other settings make the uncommitted phases stale."
      submit="Save settings"
      onSubmit={(values) =>
        change(UPDATE_PLAN, {
          id,
          version: values.number('version'),
          name: values.text('name'),
          networkId: values.optional('network') ?? undefined,
          settings: settingsFrom(values),
        })
      }
    >
      <Version of={plan} />
      <FieldRow>
        <Input label="Name" name="name" required defaultValue={plan.name} />
        <NetworkSelect current={plan.network?.id} />
      </FieldRow>
      <Group title="Aim">
        <FieldRow>
          <Select label="Aim for" name="objective" options={optionsOf(OBJECTIVES)} defaultValue={settings.objective} />
          <NumberInput
            label="Cost of a site"
            unit="€"
            name="siteCostEur"
            defaultValue={settings.siteCostEur}
            hint="A placeholder, for sites that state none."
          />
          <Select
            label="Planning"
            name="strategy"
            options={optionsOf(STRATEGIES)}
            defaultValue={settings.strategy}
            hint="Foresight keeps the last phase small."
          />
        </FieldRow>
      </Group>
      <Group title="Charging">
        <FieldRow>
          <Select
            label="Trucks charge"
            name="charging"
            options={optionsOf(CHARGING)}
            defaultValue={settings.charging}
          />
          <ChargerPower initial={settings.chargerKw} />
        </FieldRow>
      </Group>
      <Group title="Holding on other weeks">
        <FieldRow>
          <NumberInput
            label="Range kept in hand"
            unit="%"
            name="rangeMargin"
            max={99}
            defaultValue={toPercent(settings.rangeMargin)}
          />
          <Checkbox
            name="preferTraffic"
            label="Prefer busy sites"
            hint="Among plans that are equally good."
            defaultChecked={settings.preferTraffic}
          />
          <Checkbox
            name="robust"
            label="Make it robust"
            hint="Adds stations until the thresholds also hold on held-out weeks."
            defaultChecked={settings.robust}
          />
        </FieldRow>
      </Group>
      <Group title="Solver">
        <FieldRow>
          <NumberInput
            label="Time limit a phase"
            unit="s"
            name="timeLimitSeconds"
            defaultValue={settings.timeLimitSeconds}
          />
          <Select label="Method" name="method" options={optionsOf(METHODS)} defaultValue={settings.method} />
          <NumberInput label="Random seed" name="seed" step={1} min={undefined} defaultValue={settings.seed} />
        </FieldRow>
      </Group>
    </FormDialog>
  );
}
