import type { ReactNode } from 'react';
import { graphql } from '@/api/graphql';
import { useData } from '@/api/use-data';
import { Select } from '@/ui/fields';
import { Loaded } from '@/ui/loaded';

const NETWORK_CHOICES = graphql(`query NetworkChoices { networks { nodes { id name isReady isOutdated } } }`);

/** The field `network`. The newest is offered first. */
export function NetworkSelect({ current }: { readonly current?: string }): ReactNode {
  return (
    <Loaded from={useData(NETWORK_CHOICES, {})}>
      {({ networks }) => {
        const options = networks.nodes
          .filter(({ isReady }) => isReady)
          .map(({ id, name, isOutdated }) => ({ value: id, label: isOutdated ? `${name} (older data)` : name }));
        return (
          <Select
            label="Network"
            name="network"
            required
            options={options}
            defaultValue={current}
            hint={options.length === 0 && 'Build a network first.'}
          />
        );
      }}
    </Loaded>
  );
}
