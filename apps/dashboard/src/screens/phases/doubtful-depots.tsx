import { groups, sum } from 'd3-array';
import type { ReactNode } from 'react';
import { graphql } from '@/api/graphql';
import { useData } from '@/api/use-data';
import { count } from '@/text/format';
import { Checkbox } from '@/ui/fields';
import { Loaded } from '@/ui/loaded';
import { Notice } from '@/ui/notice';

const DOUBTFUL_DEPOTS = graphql(`
  query DoubtfulDepots($id: ID!) {
    phase(id: $id) { fleets { fleet { operator { name } } doubtfulDepotCount electricTrucksAtDoubtfulDepots } }
  }
`);

interface DoubtfulDepotsProps {
  readonly phaseId: string;
  readonly step: 'Propose' | 'Commit';
}

/** For the administrator's form: each operator's doubtful depots in the phase, and a box that must be ticked to go on. */
export function DoubtfulDepots({ phaseId, step }: DoubtfulDepotsProps): ReactNode {
  return (
    <Loaded from={useData(DOUBTFUL_DEPOTS, { id: phaseId })}>
      {({ phase }) => {
        const doubted = phase?.fleets.filter(({ doubtfulDepotCount }) => doubtfulDepotCount) ?? [];
        if (doubted.length === 0) return null;
        return (
          <>
            <Notice tone="warn">
              <p>
                This phase bases electric trucks at places that may not be real depots. Ask these operators to confirm
                or correct their depots on Depots and pools.
              </p>
              <ul aria-label="Doubtful depots" className="mt-1 space-y-1">
                {groups(doubted, ({ fleet }) => fleet.operator.name).map(([name, fleets]) => {
                  const depots = sum(fleets, (fleet) => fleet.doubtfulDepotCount);
                  const trucks = sum(fleets, (fleet) => fleet.electricTrucksAtDoubtfulDepots);
                  return (
                    <li key={name}>
                      <span className="font-medium">{name}:</span> {count(trucks, 'electric truck')} at{' '}
                      {count(depots, 'doubtful depot')}
                    </li>
                  );
                })}
              </ul>
            </Notice>
            <Checkbox required name="despiteDoubts" label={`${step} despite the doubtful depots`} />
          </>
        );
      }}
    </Loaded>
  );
}
