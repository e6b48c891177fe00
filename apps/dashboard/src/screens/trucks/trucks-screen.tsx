'use client';

import type { ReactNode } from 'react';
import { graphql } from '@/api/graphql';
import { useData } from '@/api/use-data';
import { BoxPlot } from '@/charts/box-plot';
import { FleetPicker, PlanPicker } from '@/plan/pickers';
import { fleetsOf, PLAN, useFleet } from '@/plan/plan';
import { Page } from '@/shell/page';
import { PAGE_INFO, Pages } from '@/shell/pages';
import { usePlanId, useSession } from '@/shell/session';
import { useView } from '@/shell/view';
import { km, number } from '@/text/format';
import { Card } from '@/ui/card';
import { Loaded } from '@/ui/loaded';
import { Stat, Stats } from '@/ui/stat';
import { NoTrucks } from './no-trucks';
import { TRUCK, type Truck } from './truck';
import { TruckTable } from './truck-table';

const TRUCKS = graphql(
  `
    query Trucks($fleetId: ID!, $planId: ID, $after: String) {
      trucks(fleetId: $fleetId, first: 1000, after: $after) { nodes { ...Truck } pageInfo { ...PageInfo } }
    }
  `,
  [TRUCK, PAGE_INFO],
);

function FleetTrucks({ fleetId, trucks }: { readonly fleetId: string; readonly trucks: readonly Truck[] }): ReactNode {
  const howMany = (test: (outlook: Truck['outlook']) => unknown): string =>
    number(trucks.filter(({ outlook }) => test(outlook)).length);
  const driven = trucks.flatMap(({ daySpread, outlook, ...truck }) =>
    daySpread ? [{ ...truck, ...daySpread, electric: Boolean(outlook?.firstElectricPhase) }] : [],
  );
  if (trucks.length === 0) return <NoTrucks />;
  return (
    <>
      {trucks.some(({ outlook }) => outlook?.firstElectricPhase || outlook?.blocker) && (
        <Stats>
          <Stat
            label="Trucks"
            value={number(trucks.length)}
            note={`${km(trucks.reduce((sum, truck) => sum + truck.km, 0))} in the logs`}
          />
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
      )}
      <Card
        title="Daily distance against range"
        hint="One box a truck. It holds the middle half of its driving days, and the line runs from its shortest day to its longest."
      >
        <BoxPlot trucks={driven} />
      </Card>
      <TruckTable key={fleetId} fleetId={fleetId} trucks={trucks} />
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
      lead="Which trucks can go electric and when, and what holds the others back."
      actions={pickers}
    >
      {fleet ? (
        <Loaded from={answer}>
          {({ trucks }) => (
            <>
              <FleetTrucks fleetId={fleet.id} trucks={trucks.nodes} />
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
