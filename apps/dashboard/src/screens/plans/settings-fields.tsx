import { type ReactNode, useId } from 'react';
import type { Aim } from '@/plan/aim';
import type { PlanSettings } from '@/plan/plan';
import { useSession } from '@/shell/session';
import { toPercent } from '@/text/format';
import { Checkbox, FieldGroup, FieldRow, NumberInput, optionsOf, Select } from '@/ui/fields';
import type { Values } from '@/ui/form';
import { CHARGING, METHODS, OBJECTIVES, STRATEGIES } from './settings-words';

/** The settings that the aim does not use are left out, and so stay as they are. */
export function settingsFrom(aim: Aim, { choice, number, optional, checked }: Values): Partial<PlanSettings> {
  const own =
    aim === 'STATIONS'
      ? {
          objective: choice('objective', OBJECTIVES),
          charging: choice('charging', CHARGING),
          method: choice('method', METHODS),
          preferTraffic: checked('preferTraffic'),
        }
      : { baseKw: number('baseKw'), extraMinutes: number('extraMinutes') };
  return {
    ...own,
    ...(aim !== 'SAVINGS' && { strategy: choice('strategy', STRATEGIES) }),
    chargerKw: number('chargerKw'),
    rangeMargin: number('rangeMargin') / 100,
    robust: checked('robust'),
    ...(optional('timeLimitSeconds') === null
      ? { stopsEarly: true }
      : { timeLimitSeconds: number('timeLimitSeconds') }),
    seed: number('seed'),
  };
}

function ChargerPower({ initial }: { readonly initial: number }): ReactNode {
  const presets = useId();
  return (
    <div>
      <NumberInput label="Station charger power" unit="kW" name="chargerKw" list={presets} defaultValue={initial} />
      <datalist id={presets}>
        {useSession().defaults.chargerPresetsKw.map((power) => (
          <option key={power} value={power} />
        ))}
      </datalist>
    </div>
  );
}

function Group({ title, children }: { readonly title: string; readonly children: ReactNode }): ReactNode {
  return (
    <FieldGroup title={title}>
      <FieldRow>{children}</FieldRow>
    </FieldGroup>
  );
}

/** Only what the aim uses. A field that several aims have keeps its place, and so what was typed, when the aim changes. */
export function SettingsFields({ settings, aim }: { readonly settings: PlanSettings; readonly aim: Aim }): ReactNode {
  const byTours = aim !== 'STATIONS';
  return (
    <>
      {!byTours && (
        <Group title="Stations">
          <Select
            label="Aim for"
            name="objective"
            options={optionsOf(OBJECTIVES)}
            defaultValue={settings.objective === 'COST' ? 'COST' : 'STATIONS'}
          />
          <Select label="Method" name="method" options={optionsOf(METHODS)} defaultValue={settings.method} />
        </Group>
      )}
      <Group title="Charging">
        {!byTours && (
          <Select
            label="Trucks charge"
            name="charging"
            options={optionsOf(CHARGING)}
            defaultValue={settings.charging}
          />
        )}
        <ChargerPower initial={settings.chargerKw} />
        {byTours && (
          <NumberInput
            label="Depot charger power"
            unit="kW"
            name="baseKw"
            defaultValue={settings.baseKw}
            hint={aim === 'SAVINGS' && 'The plan chooses slower chargers where they are enough.'}
          />
        )}
        {byTours && (
          <NumberInput
            label="Extra time per day"
            unit="min"
            name="extraMinutes"
            max={1440}
            defaultValue={settings.extraMinutes}
            hint="What charging may add to a working day, besides the legal breaks."
          />
        )}
      </Group>
      <Group title="Safety margins">
        <NumberInput
          label="Range margin"
          unit="%"
          name="rangeMargin"
          max={99}
          defaultValue={toPercent(settings.rangeMargin)}
        />
        {!byTours && (
          <Checkbox
            name="preferTraffic"
            label="Prefer busy sites"
            hint="Among plans that are equally good."
            defaultChecked={settings.preferTraffic}
          />
        )}
        <Checkbox
          name="robust"
          label="Make it robust"
          hint="Buys just enough for the low end of the expected range to meet each threshold."
          defaultChecked={settings.robust}
        />
      </Group>
      <Group title="Solver">
        {aim !== 'SAVINGS' && (
          <Select
            label="Planning"
            name="strategy"
            options={optionsOf(STRATEGIES)}
            defaultValue={settings.strategy}
            hint="Foresight keeps the last phase small."
          />
        )}
        <NumberInput
          label="Time limit per phase"
          unit="s"
          name="timeLimitSeconds"
          required={false}
          defaultValue={settings.stopsEarly ? undefined : settings.timeLimitSeconds}
          hint="Left empty, a solve stops once nothing improves."
        />
        <NumberInput label="Random seed" name="seed" step={1} min={undefined} defaultValue={settings.seed} />
      </Group>
    </>
  );
}
