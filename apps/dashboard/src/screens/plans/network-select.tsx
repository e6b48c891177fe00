import { type ReactNode, useState } from 'react';
import { graphql, type ResultOf } from '@/api/graphql';
import { useData } from '@/api/use-data';
import { Select } from '@/ui/fields';
import { Loaded } from '@/ui/loaded';

const NETWORK_CHOICES = graphql(
  `query NetworkChoices { networks { nodes { id name isReady isOutdated fleets { truckCount basedTruckCount } } pageInfo { hasNextPage } } }`,
);

export type NetworkChoice = ResultOf<typeof NETWORK_CHOICES>['networks']['nodes'][number];

interface NetworkSelectProps {
  readonly current?: string;
  /** What follows the field, and depends on its choice. */
  readonly children?: (chosen?: NetworkChoice) => ReactNode;
}

/** The field `network`. The newest is offered first. */
export function NetworkSelect({ current, children }: NetworkSelectProps): ReactNode {
  const [chosenId, setChosenId] = useState(current);
  return (
    <Loaded from={useData(NETWORK_CHOICES, {})}>
      {({ networks }) => {
        const ready = networks.nodes.filter(({ isReady }) => isReady);
        const options = ready.map(({ id, name, isOutdated }) => ({
          value: id,
          label: isOutdated ? `${name} (older data)` : name,
        }));
        // Only the newest are listed, and a form must not move a plan by being saved.
        if (
          current !== undefined &&
          networks.pageInfo.hasNextPage &&
          networks.nodes.every(({ id }) => id !== current)
        ) {
          options.push({ value: current, label: 'The older one in use' });
        }
        const { value } = options.find((option) => option.value === chosenId) ?? options[0] ?? {};
        const chosen = ready.find(({ id }) => id === value);
        return (
          <>
            <Select
              label="Network"
              name="network"
              required
              options={options}
              value={value}
              onChange={setChosenId}
              hint={ready.length === 0 && 'Build a network first.'}
            />
            {children?.(chosen)}
          </>
        );
      }}
    </Loaded>
  );
}
