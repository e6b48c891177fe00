'use client';

import type { ReactNode } from 'react';
import { graphql } from '@/api/graphql';
import { useData } from '@/api/use-data';
import { BoxPlot } from '@/charts/box-plot';
import { isForSavings } from '@/plan/aim';
import { FleetPicker, PlanPicker } from '@/plan/pickers';
import { fleetsOf, PLAN, type Plan, useFleet } from '@/plan/plan';
import { electricShareOf } from '@/plan/tours';
import { Page } from '@/shell/page';
import { PAGE_INFO, Pages } from '@/shell/pages';
import { usePlanId, useSession } from '@/shell/session';
import { useView } from '@/shell/view';
import { Card } from '@/ui/card';
import { Loaded } from '@/ui/loaded';
import { FleetStats } from './fleet-stats';
import { NoTrucks } from './no-trucks';
import { lastTours, TRUCK, type Truck } from './truck';
import { TruckTable } from './truck-table';

const TRUCKS = graphql(
  `
    query Trucks($fleetId: ID!, $planId: ID, $after: String) {
      trucks(fleetId: $fleetId, first: 1000, after: $after) { nodes { ...Truck } pageInfo { ...PageInfo } }
    }
  `,
  [TRUCK, PAGE_INFO],
);

interface FleetTrucksProps {
  readonly plan?: Plan | null;
  readonly fleetId: string;
  readonly trucks: readonly Truck[];
}

function FleetTrucks({ plan, fleetId, trucks }: FleetTrucksProps): ReactNode {
  const driven = trucks.flatMap((truck) => {
    const tours = lastTours(truck);
    const electric = tours ? electricShareOf(tours) > 0.5 : Boolean(truck.outlook?.firstElectricPhase);
    return truck.daySpread ? [{ ...truck, ...truck.daySpread, electric }] : [];
  });
  if (trucks.length === 0) return <NoTrucks />;
  return (
    <>
      {plan && <FleetStats {...{ plan, fleetId, trucks }} />}
      <Card
        title="Daily distance against range"
        hint="One box a truck. It holds the middle half of its driving days, and the line runs from its shortest day to its longest."
      >
        <BoxPlot trucks={driven} />
      </Card>
      <TruckTable key={fleetId} {...{ fleetId, trucks }} usesRanges={!plan || !isForSavings(plan)} />
    </>
  );
}

export function TrucksScreen(): ReactNode {
  const { ownFleets } = useSession();
  const planId = usePlanId();
  const after = useView('after');
  const chosen = useData(PLAN, planId ? { id: planId } : null);
  const planned = chosen.data?.plan ? fleetsOf(chosen.data.plan) : [];
  const fleet = useFleet(
    ownFleets,
    ownFleets.find(({ id }) => planned.some((other) => other.id === id)),
  );
  const waiting = planId && !chosen.data && !chosen.problem;
  const answer = useData(TRUCKS, fleet && !waiting ? { planId, after, fleetId: fleet.id } : null);
  const pickers = (
    <>
      <PlanPicker />
      {fleet && <FleetPicker among={ownFleets} chosen={fleet} />}
    </>
  );
  return (
    <Page
      title="Trucks"
      lead="Which electric trucks the plan needs and when, and what keeps the other driving on diesel."
      actions={pickers}
    >
      {fleet ? (
        <Loaded from={answer}>
          {({ trucks }) => (
            <>
              <FleetTrucks plan={chosen.data?.plan} fleetId={fleet.id} trucks={trucks.nodes} />
              <Pages info={trucks.pageInfo} />
            </>
          )}
        </Loaded>
      ) : (
        <NoTrucks />
      )}
    </Page>
  );
}
