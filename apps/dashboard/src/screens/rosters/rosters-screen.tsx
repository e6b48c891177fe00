'use client';

import { CalendarClock } from 'lucide-react';
import type { ReactNode } from 'react';
import { StaleNotice } from '@/plan/badges';
import { BaseWarnings } from '@/plan/base-warnings';
import { FleetPicker, PhasePicker } from '@/plan/pickers';
import { type Fleet, fleetsOf, type Phase, type Plan, solvedPhases, useFleet, usePhase } from '@/plan/plan';
import { PlanPage } from '@/plan/plan-page';
import { hasPools, type Pool, poolName, usePools } from '@/plan/pools';
import { useSession } from '@/shell/session';
import { setView, useView } from '@/shell/view';
import { Button } from '@/ui/button';
import { Select } from '@/ui/fields';
import { Loaded } from '@/ui/loaded';
import { Empty } from '@/ui/states';
import { PoolTable } from './pool-table';
import { PoolWeek } from './pool-week';

/** The view names a pool by one of its trucks, which holds from phase to phase and from solve to solve. */
function choose(truck?: string): void {
  setView({ truck, tour: null });
}

function FleetRosters({
  plan,
  fleet,
  phase,
}: {
  readonly plan: Plan;
  readonly fleet: Fleet;
  readonly phase: Phase;
}): ReactNode {
  const truck = useView('truck') ?? '';
  return (
    <Loaded from={usePools(plan, fleet.id)}>
      {(poolsIn) => {
        const pools = poolsIn.get(phase.id)?.toSorted((a, b) => b.electricKm - a.electricKm || b.km - a.km) ?? [];
        const driven = pools.filter(({ weeks }) => weeks.length > 0);
        const chosen = driven.find(({ truckNames }) => truckNames.includes(truck)) ?? driven[0];
        const optionOf = (pool: Pool): { value: string; label: string } => ({
          value: pool.truckNames[0] ?? '',
          label: poolName(plan, pool),
        });
        const picker = chosen && (
          <Select
            bare
            label="Pool"
            className="max-w-64"
            options={driven.map(optionOf)}
            value={chosen.truckNames[0]}
            onChange={choose}
          />
        );
        return (
          <>
            {chosen && <PoolWeek plan={plan} pool={chosen} poolPicker={picker} />}
            <PoolTable
              {...{ plan, phase, pools, chosen }}
              choose={({ truckNames }) => {
                choose(truckNames[0]);
                window.scrollTo({ top: 0 });
              }}
            />
          </>
        );
      }}
    </Loaded>
  );
}

function Rosters({ plan }: { readonly plan: Plan }): ReactNode {
  const fleets = fleetsOf(plan).filter(({ isOwn }) => isOwn);
  const fleet = useFleet(fleets);
  const phases = solvedPhases(plan);
  const phase = usePhase(phases);
  const other = useSession().plans.findLast(({ settings }) => settings.model !== plan.settings.model);
  if (fleet && !hasPools(plan)) {
    const action = other && (
      <Button onClick={() => setView({ plan: other.id, phase: null })}>Open a plan by tours</Button>
    );
    return (
      <Empty icon={CalendarClock} title="This plan has no rosters" action={action}>
        It is a plan by trucks, in which each electric truck drives its own whole log. Only a plan by tours shares out
        the driving.
      </Empty>
    );
  }
  if (!fleet || !phase) {
    return (
      <Empty icon={CalendarClock} title="None of your fleets is in this plan">
        Once your logs are in the plan's network, your electric trucks' tours show here.
      </Empty>
    );
  }
  return (
    <>
      <div className="flex flex-wrap gap-2 empty:hidden">
        <FleetPicker among={fleets} chosen={fleet} />
        <PhasePicker among={phases} chosen={phase} />
      </div>
      <StaleNotice phases={[phase]} />
      <BaseWarnings phase={phase} fleetId={fleet.id} />
      <FleetRosters {...{ plan, fleet, phase }} />
    </>
  );
}

export function RostersScreen(): ReactNode {
  return (
    <PlanPage
      title="Rosters"
      lead="Which tours the electric trucks drive, where they charge, and why the others stay diesel."
    >
      {(plan) => <Rosters plan={plan} />}
    </PlanPage>
  );
}
