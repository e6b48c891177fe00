import type { ReactNode } from 'react';
import { driverOf, type Tour, tourId, whyDiesel } from '@/plan/tours';
import { list, weekdayTime } from '@/text/format';
import { Badge } from '@/ui/badge';
import { TableCard } from '@/ui/table-card';
import { TextButton } from '@/ui/text-link';

interface TourTableProps {
  readonly title: string;
  readonly tours: readonly Tour[];
  readonly timeZone?: string;
  /** Given where the tours are those of several trucks, and one can be opened. */
  readonly choice?: { readonly chosen?: Tour; readonly choose: (tour: Tour) => void };
}

function chargesAt({ stops }: Tour): string {
  return stops.length === 0
    ? 'No charge on the way'
    : `Charges at ${list([...new Set(stops.map(({ site }) => site.name))])}`;
}

export function TourTable({ title, tours, timeZone, choice }: TourTableProps): ReactNode {
  const remark = (tour: Tour): string => whyDiesel(tour) ?? chargesAt(tour);
  return (
    <TableCard
      title={title}
      hint={`A tour runs from one rest at the depot to the next. Times are those of ${timeZone ?? 'UTC'}.`}
      rows={tours}
      rowKey={tourId}
      limit={10}
      empty="There is no tour."
      columns={(column) => [
        column.text(
          'Starts',
          ({ startsAt }) => startsAt,
          (tour) =>
            choice ? (
              <TextButton aria-pressed={tour === choice.chosen} onClick={() => choice.choose(tour)}>
                {weekdayTime(tour.startsAt, timeZone)}
              </TextButton>
            ) : (
              <span className="whitespace-nowrap">{weekdayTime(tour.startsAt, timeZone)}</span>
            ),
        ),
        column.text('Driven by', driverOf, (tour) => (
          <Badge tone={tour.electricTruck === null ? 'neutral' : 'info'}>{driverOf(tour)}</Badge>
        )),
        ...(choice ? [column.text('Logged by', ({ truckName }) => truckName)] : []),
        column.text('Out to', ({ farthestSite }) => farthestSite?.name),
        column.km('Length', (tour) => tour.km),
        column.minutes('Charging adds', (tour) => (tour.electricTruck === null ? null : tour.addedMinutes)),
        column.text('Where it charges, or why it stays diesel', remark, (tour) => (
          <span className="block min-w-64 text-muted">{remark(tour)}</span>
        )),
      ]}
    />
  );
}
