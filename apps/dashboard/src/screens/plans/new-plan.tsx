import { sum } from 'd3-array';
import { Plus } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { change } from '@/api/change';
import { AIMS, type Aim, settingsFor } from '@/plan/aim';
import { href } from '@/shell/view';
import { count, number } from '@/text/format';
import { parsePercents } from '@/text/parse-percents';
import { Button, type Look } from '@/ui/button';
import { FormDialog } from '@/ui/dialog';
import { Input } from '@/ui/fields';
import type { Values } from '@/ui/form';
import { Notice } from '@/ui/notice';
import { AimChoice } from './aim-choice';
import { CREATE_PLAN } from './mutations';
import { type NetworkChoice, NetworkSelect } from './network-select';

const FOR_A_SHARE = {
  defaultValue: '3, 7, 15, 30',
  hint: "The share of every fleet's kilometres that must be electric. Enter one number for each phase.",
};

const FOR_SAVINGS = {
  defaultValue: '0',
  hint: "Leave it at 0 to electrify whatever pays. A higher number is the share of every fleet's kilometres that must be electric, even at a loss. Enter one number for each phase.",
};

/** The plans that share out tours need trucks that return to a depot. */
function DepotWarning({ network: { fleets } }: { readonly network: NetworkChoice }): ReactNode {
  if (fleets.some(({ basedTruckCount }) => basedTruckCount === null)) {
    return <Notice tone="warn">This network was built without the trucks' depots. Build a new network first.</Notice>;
  }
  const [based, all] = [sum(fleets, (fleet) => fleet.basedTruckCount), sum(fleets, (fleet) => fleet.truckCount)];
  if (based > all / 2) return null;
  return (
    <Notice tone="warn">
      Only {number(based)} of this network's {count(all, 'truck')} return to a depot, so "{AIMS.STATIONS}" may suit it
      better.
    </Notice>
  );
}

function PlanFields({ networkId }: { readonly networkId?: string }): ReactNode {
  const [aim, setAim] = useState<Aim>('SAVINGS');
  const thresholds = aim === 'SAVINGS' ? FOR_SAVINGS : FOR_A_SHARE;
  return (
    <>
      <AimChoice value={aim} onChange={setAim} />
      <Input key={thresholds.defaultValue} label="Thresholds" unit="%" name="thresholds" required {...thresholds} />
      <NetworkSelect current={networkId}>
        {(network) => network && aim !== 'STATIONS' && <DepotWarning network={network} />}
      </NetworkSelect>
      <Input label="Name" name="name" required defaultValue="Shared network" />
    </>
  );
}

export function NewPlan({ networkId, tone = 'primary' }: Look & { readonly networkId?: string }): ReactNode {
  const router = useRouter();
  async function create({ text, choice }: Values): Promise<void> {
    const { id } = await change(CREATE_PLAN, {
      name: text('name'),
      networkId: text('network'),
      phases: parsePercents(text('thresholds')).map((threshold) => ({ threshold })),
      settings: settingsFor(choice('aim', AIMS)),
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
      description="Only administrators see it until you propose it. You check the prices on the next screen, before you solve."
      submit="Make plan"
      onSubmit={create}
    >
      <PlanFields networkId={networkId} />
    </FormDialog>
  );
}
