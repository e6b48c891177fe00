import { Settings2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { change } from '@/api/change';
import { type Plan, solvedPhases } from '@/plan/plan';
import { NOT_SAVED, useStakesGuard } from '@/screens/phases/stakes';
import { Button } from '@/ui/button';
import { FormDialog } from '@/ui/dialog';
import { FieldRow, Input, optionsOf, Select } from '@/ui/fields';
import type { Values } from '@/ui/form';
import { Notice } from '@/ui/notice';
import { Version } from '@/ui/version';
import { UPDATE_PLAN } from './mutations';
import { NetworkSelect } from './network-select';
import { SettingsFields, settingsFrom } from './settings-fields';
import { MODELS } from './settings-words';

function PlanFields({ plan }: { readonly plan: Plan }): ReactNode {
  const { settings } = plan;
  const [model, setModel] = useState(settings.model);
  const isFixed = plan.phases.some(({ status }) => status !== 'DRAFT');
  return (
    <>
      <Version of={plan} />
      <FieldRow>
        <Input label="Name" name="name" required defaultValue={plan.name} />
        <NetworkSelect current={plan.network?.id} />
        <Select
          label="Model"
          name="model"
          options={optionsOf(MODELS).filter(({ value }) => !isFixed || value === model)}
          value={model}
          onChange={setModel}
          hint={isFixed && 'To try the other, copy the plan.'}
        />
      </FieldRow>
      {model !== settings.model && solvedPhases(plan).length > 0 && (
        <Notice tone="warn">
          With another model, the plan loses its solutions and analyses. To keep them, copy it first.
        </Notice>
      )}
      <SettingsFields settings={settings} model={model} />
    </>
  );
}

export function PlanSettingsDialog({ plan }: { readonly plan: Plan }): ReactNode {
  const { mayGoAhead, dialog } = useStakesGuard();
  async function save(values: Values): Promise<void> {
    const wanted = {
      networkId: values.optional('network') ?? undefined,
      settings: settingsFrom(values.choice('model', MODELS), values),
    };
    if (!(await mayGoAhead({ planId: plan.id, action: 'UPDATE_PLAN', ...wanted }))) throw new Error(NOT_SAVED);
    await change(UPDATE_PLAN, { id: plan.id, version: values.number('version'), name: values.text('name'), ...wanted });
  }
  return (
    <FormDialog
      wide
      trigger={<Button icon={Settings2}>Settings</Button>}
      title="Plan settings"
      description="Another network or other settings make the uncommitted phases stale. You are asked first if any is proposed."
      submit="Save settings"
      onSubmit={save}
    >
      <PlanFields plan={plan} />
      {dialog}
    </FormDialog>
  );
}
