import { Settings2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { change } from '@/api/change';
import { AIMS, aimOf, settingsFor } from '@/plan/aim';
import { type Plan, solvedPhases } from '@/plan/plan';
import { NOT_SAVED, useStakesGuard } from '@/screens/phases/stakes';
import { Button } from '@/ui/button';
import { FormDialog } from '@/ui/dialog';
import { FieldRow, Input } from '@/ui/fields';
import type { Values } from '@/ui/form';
import { Notice } from '@/ui/notice';
import { Version } from '@/ui/version';
import { AimChoice } from './aim-choice';
import { UPDATE_PLAN } from './mutations';
import { NetworkSelect } from './network-select';
import { SettingsFields, settingsFrom } from './settings-fields';

function PlanFields({ plan }: { readonly plan: Plan }): ReactNode {
  const { settings } = plan;
  const [aim, setAim] = useState(aimOf(settings));
  const isFixed = plan.phases.some(({ status }) => status !== 'DRAFT');
  return (
    <>
      <Version of={plan} />
      {isFixed ? (
        <p className="text-[13px] text-muted">
          <input type="hidden" name="aim" value={aim} />
          <span className="font-medium text-ink">Aim: {AIMS[aim]}.</span> The aim is fixed once a phase is proposed. To
          try another aim, copy the plan.
        </p>
      ) : (
        <AimChoice value={aim} onChange={setAim} />
      )}
      {aim !== aimOf(settings) && solvedPhases(plan).length > 0 && (
        <Notice tone="warn">
          With another aim, the plan loses its solutions and analyses. To keep them, copy the plan first.
        </Notice>
      )}
      <FieldRow>
        <Input label="Name" name="name" required defaultValue={plan.name} />
        <NetworkSelect current={plan.network?.id} />
      </FieldRow>
      <SettingsFields settings={settings} aim={aim} />
    </>
  );
}

export function PlanSettingsDialog({ plan }: { readonly plan: Plan }): ReactNode {
  const { mayGoAhead, dialog } = useStakesGuard();
  async function save(values: Values): Promise<void> {
    const aim = values.choice('aim', AIMS);
    const wanted = {
      networkId: values.optional('network') ?? undefined,
      settings: { ...(aim !== aimOf(plan.settings) && settingsFor(aim)), ...settingsFrom(aim, values) },
    };
    if (!(await mayGoAhead({ planId: plan.id, action: 'UPDATE_PLAN', ...wanted }))) throw new Error(NOT_SAVED);
    await change(UPDATE_PLAN, { id: plan.id, version: values.number('version'), name: values.text('name'), ...wanted });
  }
  return (
    <FormDialog
      wide
      trigger={<Button icon={Settings2}>Settings</Button>}
      title="Plan settings"
      description="If you change the network or a setting, the uncommitted phases must be solved again. You are asked first if any is proposed."
      submit="Save settings"
      onSubmit={save}
    >
      <PlanFields plan={plan} />
      {dialog}
    </FormDialog>
  );
}
