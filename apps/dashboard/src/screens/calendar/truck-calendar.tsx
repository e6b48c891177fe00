import { type ReactNode, useMemo, useState } from 'react';
import { graphql, type ResultOf } from '@/api/graphql';
import { useData } from '@/api/use-data';
import { href, setView, useViewChoice } from '@/shell/view';
import { number } from '@/text/format';
import { Button } from '@/ui/button';
import { Card } from '@/ui/card';
import { byName, Input, optionsOf, Select } from '@/ui/fields';
import { Loaded } from '@/ui/loaded';
import { TextLink } from '@/ui/text-link';
import { Calendar } from './calendar';
import { loggedDayCount, loggedTruck, type Period } from './days';

const TRUCK_DAYS = graphql(`
  query TruckDays($id: ID!) { fleet(id: $id) { logCalendar { trucks { truckId name from days } } } }
`);

type Trucks = NonNullable<NonNullable<ResultOf<typeof TRUCK_DAYS>['fleet']>['logCalendar']>['trucks'];

const ORDERS = { name: 'By name', days: 'Least logged first', start: 'By first day' };
const PAGE_ROWS = 40;

interface TruckRowsProps {
  readonly trucks: Trucks;
  readonly period: Period;
  readonly order: keyof typeof ORDERS;
  readonly search: string;
}

function TruckRows({ trucks, period, order, search }: TruckRowsProps): ReactNode {
  const [start, setStart] = useState(0);
  const rows = useMemo(() => {
    const names = new Intl.Collator('en-GB', { numeric: true });
    return trucks
      .filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase()))
      .map(({ truckId: id, name, ...days }) => {
        const logged = loggedTruck(days);
        const rank = order === 'days' ? loggedDayCount(logged, period) : order === 'start' ? logged.first : 0;
        return { id, name, logged, rank, label: <TextLink href={href('/trucks/truck/', { id })}>{name}</TextLink> };
      })
      .sort((a, b) => a.rank - b.rank || names.compare(a.name, b.name));
  }, [trucks, period, order, search]);
  const shown = useMemo(() => rows.slice(start, start + PAGE_ROWS), [rows, start]);
  if (rows.length === 0) return <p className="text-muted">No truck of this fleet has that in its id.</p>;
  return (
    <>
      <Calendar rows={shown} period={period} />
      {rows.length > PAGE_ROWS && (
        <div className="flex flex-wrap items-center justify-end gap-2 text-[13px] text-muted">
          {number(start + 1)} to {number(start + shown.length)} of {number(rows.length)}
          <Button small disabled={start === 0} onClick={() => setStart(start - PAGE_ROWS)}>
            Previous
          </Button>
          <Button small disabled={start + PAGE_ROWS >= rows.length} onClick={() => setStart(start + PAGE_ROWS)}>
            Next
          </Button>
        </div>
      )}
    </>
  );
}

interface TruckCalendarProps {
  readonly fleets: readonly { readonly id: string; readonly name: string }[];
  readonly fleetId: string;
  readonly period: Period;
}

export function TruckCalendar({ fleets, fleetId, period }: TruckCalendarProps): ReactNode {
  const answer = useData(TRUCK_DAYS, { id: fleetId });
  const order = useViewChoice('order', ['name', 'days', 'start']);
  const [search, setSearch] = useState('');
  return (
    <Card
      title="Trucks"
      hint="A truck that is silent and then reports from the same place was parked. One that turns up far away days later, or is silent for weeks, was not logged."
      actions={
        <>
          {fleets.length > 1 && (
            <Select
              bare
              label="Fleet"
              options={byName(fleets)}
              value={fleetId}
              onChange={(fleet) => setView({ fleet })}
            />
          )}
          <Select
            bare
            label="Order"
            options={optionsOf(ORDERS)}
            value={order}
            onChange={(by) => setView({ order: by })}
          />
          <Input
            bare
            type="search"
            label="Find a truck"
            placeholder="Find a truck"
            className="w-36"
            value={search}
            onChange={(event) => setSearch(event.target.value)}
          />
        </>
      }
    >
      <Loaded from={answer}>
        {({ fleet }) => (
          <TruckRows
            key={[fleetId, order, search].join()}
            trucks={fleet?.logCalendar?.trucks ?? []}
            {...{ period, order, search }}
          />
        )}
      </Loaded>
    </Card>
  );
}
