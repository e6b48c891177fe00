import { Waypoints } from 'lucide-react';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { change } from '@/api/change';
import { graphql } from '@/api/graphql';
import { useData } from '@/api/use-data';
import { useSession } from '@/shell/session';
import { href } from '@/shell/view';
import { count } from '@/text/format';
import { Button, type Look } from '@/ui/button';
import { FormDialog } from '@/ui/dialog';
import { Checkbox, FieldRow, Input, NumberInput } from '@/ui/fields';
import type { Values } from '@/ui/form';
import { Loaded } from '@/ui/loaded';
import { TimeZoneSelect } from '@/ui/time-zone-select';
import { BUILD_NETWORK } from './mutations';

const FLEET_SIZES = graphql(`query FleetSizes { fleets(first: 500) { nodes { id name truckCount } } }`);

function FleetChoices(): ReactNode {
  return (
    <Loaded from={useData(FLEET_SIZES, {})}>
      {({ fleets }) => (
        <fieldset>
          <legend className="mb-1.5 text-[13px] font-medium">Fleets</legend>
          <div className="grid gap-2 sm:grid-cols-3">
            {fleets.nodes.map(({ id, name, truckCount }) => (
              <Checkbox
                key={id}
                name="fleets"
                value={id}
                label={name}
                hint={truckCount ? count(truckCount, 'truck') : 'No logs yet'}
                disabled={!truckCount}
                defaultChecked={Boolean(truckCount)}
              />
            ))}
          </div>
        </fieldset>
      )}
    </Loaded>
  );
}

export function BuildNetwork({ tone = 'primary' }: Look): ReactNode {
  const router = useRouter();
  const { defaults } = useSession();
  async function build({ text, optional, number, all }: Values): Promise<void> {
    if (all('fleets').length === 0) throw new Error('Choose at least one fleet that has logs.');
    const { id } = await change(BUILD_NETWORK, {
      input: {
        name: optional('name'),
        fleetIds: all('fleets'),
        from: optional('from'),
        to: optional('to'),
        timeZone: text('timeZone'),
        siteCount: number('siteCount'),
        accessKm: number('accessKm'),
        seed: optional('seed') === null ? null : number('seed'),
      },
    });
    router.push(href('/networks/network/', { id }));
  }
  return (
    <FormDialog
      wide
      trigger={
        <Button tone={tone} icon={Waypoints}>
          Build a network
        </Button>
      }
      title="Build a network"
      description="It finds candidate sites where the trucks stop, and traces every truck's route past them. Leave the dates empty to use all of the logs."
      submit="Build"
      onSubmit={build}
    >
      <FleetChoices />
      <FieldRow>
        <Input label="Name (optional)" name="name" />
        <Input label="First day" name="from" type="date" />
        <Input label="Last day" name="to" type="date" />
      </FieldRow>
      <FieldRow>
        <NumberInput
          label="Candidate sites"
          name="siteCount"
          step={1}
          defaultValue={defaults.siteCount}
          hint="More sites give more choice, and a longer solve."
        />
        <NumberInput
          label="Reach"
          unit="km"
          name="accessKm"
          defaultValue={defaults.accessKm}
          hint="A truck can use a site that it passes this near."
        />
      </FieldRow>
      <FieldRow>
        <TimeZoneSelect hint="Where the trucks drive. Days and hours are counted in it." />
        <NumberInput
          label="Random seed (optional)"
          name="seed"
          step={1}
          required={false}
          hint="Another seed gives slightly different sites."
        />
      </FieldRow>
    </FormDialog>
  );
}
