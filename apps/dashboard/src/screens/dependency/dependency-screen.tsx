'use client';

import { Grid3x3 } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql } from '@/api/graphql';
import { useData } from '@/api/use-data';
import { StaleNotice } from '@/plan/badges';
import { FleetPicker } from '@/plan/pickers';
import { fleetsOf, type Plan, stationsOf, useFleet } from '@/plan/plan';
import { PlanPage } from '@/plan/plan-page';
import { Loaded } from '@/ui/loaded';
import { Empty } from '@/ui/states';
import { DependencyHeatMap } from './heat-map';

const DEPENDENCY = graphql(`
  query Dependency($fleetId: ID!, $planId: ID!) {
    fleet(id: $fleetId) {
      electrification(planId: $planId) { phase { id } dependency { site { id } visits trucksLost toursLost shareLost } }
    }
  }
`);

function FleetDependency({ plan }: { readonly plan: Plan }): ReactNode {
  const fleets = fleetsOf(plan).filter(({ isOwn }) => isOwn);
  const fleet = useFleet(fleets);
  const answer = useData(DEPENDENCY, fleet ? { fleetId: fleet.id, planId: plan.id } : null);
  if (!fleet) {
    return (
      <Empty icon={Grid3x3} title="None of your fleets is in this plan">
        Once your logs are in the plan's network, the stations that you lean on show here.
      </Empty>
    );
  }
  if (stationsOf(plan).length === 0) {
    return (
      <Empty icon={Grid3x3} title="No fleet depends on a station">
        This plan builds no station and uses no public charger, so no closure outside your depots can affect it.
      </Empty>
    );
  }
  return (
    <>
      <div className="flex empty:hidden">
        <FleetPicker among={fleets} chosen={fleet} />
      </div>
      <StaleNotice phases={plan.phases} />
      <Loaded from={answer}>
        {(data) => (
          <DependencyHeatMap
            plan={plan}
            fleet={fleet}
            losses={(data.fleet?.electrification ?? []).flatMap(({ phase, dependency }) =>
              dependency.map(({ site, ...loss }) => ({ ...loss, phaseId: phase.id, siteId: site.id })),
            )}
          />
        )}
      </Loaded>
    </>
  );
}

export function DependencyScreen(): ReactNode {
  return (
    <PlanPage
      title="Dependency"
      lead="Which stations a fleet leans on: what it would lose if that station alone were closed."
    >
      {(plan) => <FleetDependency plan={plan} />}
    </PlanPage>
  );
}
