import { Plus } from 'lucide-react';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { change } from '@/api/change';
import { href } from '@/shell/view';
import { parsePercents } from '@/text/parse-percents';
import { Button, type Look } from '@/ui/button';
import { FormDialog } from '@/ui/dialog';
import { Input } from '@/ui/fields';
import type { Values } from '@/ui/form';
import { ModelChoice } from './model-choice';
import { CREATE_PLAN } from './mutations';
import { NetworkSelect } from './network-select';
import { MODELS } from './settings-words';

export function NewPlan({ networkId, tone = 'primary' }: Look & { readonly networkId?: string }): ReactNode {
  const router = useRouter();
  async function create({ text, choice }: Values): Promise<void> {
    const phases = parsePercents(text('thresholds')).map((threshold) => ({ threshold }));
    const { id } = await change(CREATE_PLAN, {
      name: text('name'),
      networkId: text('network'),
      phases,
      model: choice('model', MODELS),
    });
    router.push(href('/phases/', { plan: id }));
  }
  return (
    <FormDialog
      trigger={
        <Button tone={tone} icon={Plus}>
          Make a plan
        </Button>
      }
      title="Make a plan"
      description="It starts as drafts that only administrators see. Dates and each fleet's own thresholds can be changed afterwards."
      submit="Make plan"
      onSubmit={create}
    >
      <Input label="Name" name="name" required defaultValue="Shared network" />
      <NetworkSelect current={networkId}>{(network) => <ModelChoice network={network} />}</NetworkSelect>
      <Input
        label="Thresholds"
        unit="%"
        name="thresholds"
        required
        defaultValue="3, 7, 15, 30"
        hint="One for each phase: the share of every fleet's kilometres that must be electric."
      />
    </FormDialog>
  );
}
