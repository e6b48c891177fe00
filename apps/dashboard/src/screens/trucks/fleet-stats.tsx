import { sum } from 'd3-array';
import type { ReactNode } from 'react';
import { isForSavings } from '@/plan/aim';
import { BaseWarnings } from '@/plan/base-warnings';
import { besideShare, leadingShare } from '@/plan/expected';
import { type Plan, partOf, solvedPhases } from '@/plan/plan';
import { spareDieselsOf } from '@/plan/pools';
import { km, number, percent } from '@/text/format';
import { Notice } from '@/ui/notice';
import { Stat, Stats } from '@/ui/stat';
import type { Truck } from './truck';
import { TrucksToBuy } from './trucks-to-buy';

interface FleetStatsProps {
  readonly plan: Plan;
  readonly fleetId: string;
  readonly trucks: readonly Truck[];
}

/** What the plan does for a fleet's trucks, above the list of them. */
export function FleetStats({ plan, fleetId, trucks }: FleetStatsProps): ReactNode {
  const all = (
    <Stat label="Trucks" value={number(trucks.length)} note={`${km(sum(trucks, (truck) => truck.km))} in the logs`} />
  );
  const last = solvedPhases(plan).at(-1);
  const part = partOf(last, fleetId);
  if (last && part?.pools.length) {
    return (
      <>
        <Stats>
          {all}
          <Stat label="Electric trucks" value={number(part.electricTruckCount ?? 0)} note={`By ${last.name}`} />
          <Stat label="Electric share of the km" value={percent(leadingShare(part))} note={besideShare(part)} />
          <Stat
            label="Spare diesels"
            value={number(spareDieselsOf(part) ?? 0)}
            note="For the busiest day of each pool"
          />
        </Stats>
        <BaseWarnings phase={last} fleetId={fleetId} />
        <TrucksToBuy plan={plan} fleet={part.fleet} />
        {isForSavings(plan) && (
          <Notice tone="neutral">
            This plan chooses its own truck types, so it does not use the ranges that are set below.
          </Notice>
        )}
      </>
    );
  }
  if (!trucks.some(({ outlook }) => outlook?.firstElectricPhase || outlook?.blocker)) return null;
  const howMany = (test: (outlook: Truck['outlook']) => unknown): string =>
    number(trucks.filter(({ outlook }) => test(outlook)).length);
  return (
    <Stats>
      {all}
      <Stat
        label="Go electric"
        value={howMany((outlook) => outlook?.firstElectricPhase)}
        note="In some phase of the plan"
      />
      <Stat
        label="Need more stations"
        value={howMany((outlook) => outlook?.blocker?.kind === 'NEEDS_STATIONS')}
        note="A later phase could serve them"
      />
      <Stat
        label="Need more range"
        value={howMany((outlook) => outlook?.blocker?.kind === 'OUT_OF_RANGE')}
        note="No choice of sites is enough"
      />
    </Stats>
  );
}
