'use client';

import { CalendarDays } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql } from '@/api/graphql';
import { useData } from '@/api/use-data';
import { Page } from '@/shell/page';
import { useView } from '@/shell/view';
import { count, period as periodText } from '@/text/format';
import { LinkButton } from '@/ui/button';
import { Card } from '@/ui/card';
import { Loaded } from '@/ui/loaded';
import { Empty } from '@/ui/states';
import { Calendar, type CalendarRow } from './calendar';
import { dateOf, loggedFleet } from './days';
import { PeriodPicker, usePeriod } from './period-picker';
import { TruckCalendar } from './truck-calendar';

const FLEET_DAYS = graphql(`
  query FleetDays {
    fleets(first: 500, own: true) {
      nodes { id name truckCount logCalendar { from drivenCounts parkedCounts silentCounts } }
    }
  }
`);

function Calendars({ fleets }: { readonly fleets: readonly CalendarRow[] }): ReactNode {
  const whole = {
    first: Math.min(...fleets.map(({ logged }) => logged.first)),
    last: Math.max(...fleets.map(({ logged }) => logged.last)),
  };
  const period = usePeriod(whole);
  const asked = useView('fleet');
  const chosen = fleets.find(({ id }) => id === asked) ?? fleets[0];
  return (
    <>
      <Card
        title="Fleets"
        hint={`${periodText({ from: dateOf(period.first), to: dateOf(period.last) })}. A bar's height is the share of the fleet's trucks.`}
        actions={<PeriodPicker {...{ whole, period }} />}
      >
        <Calendar tall rows={fleets} period={period} />
      </Card>
      {chosen && <TruckCalendar fleets={fleets} fleetId={chosen.id} period={period} />}
    </>
  );
}

function FleetLabel({ name, truckCount }: { readonly name: string; readonly truckCount: number }): ReactNode {
  return (
    <>
      <span className="font-medium">{name}</span>{' '}
      <span className="text-xs text-muted sm:-mt-1 sm:block">{count(truckCount, 'truck')}</span>
    </>
  );
}

export function CalendarScreen(): ReactNode {
  return (
    <Page
      title="Logged days"
      lead="Who was logged when. The fewer days a truck has, the less a plan can be trusted for it."
    >
      <Loaded from={useData(FLEET_DAYS, {})}>
        {({ fleets }) => {
          const rows = fleets.nodes.flatMap(({ id, name, truckCount, logCalendar }) =>
            logCalendar && truckCount
              ? [
                  {
                    id,
                    name,
                    label: <FleetLabel {...{ name, truckCount }} />,
                    logged: loggedFleet(logCalendar, truckCount),
                  },
                ]
              : [],
          );
          if (rows.length > 0) return <Calendars fleets={rows} />;
          return (
            <Empty
              icon={CalendarDays}
              title="There are no logs yet"
              action={<LinkButton href="/imports/">Go to imports</LinkButton>}
            >
              Once some have been imported, this shows the days that they cover.
            </Empty>
          );
        }}
      </Loaded>
    </Page>
  );
}
