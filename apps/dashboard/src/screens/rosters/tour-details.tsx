import { X } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { driverOf, type Tour, whyDiesel } from '@/plan/tours';
import { km, kwh, minutes, weekdayTime } from '@/text/format';
import { IconButton } from '@/ui/button';
import { Table } from '@/ui/table';

const CHARGERS = { STATION: 'Station', DEPOT: 'Own depot', BASE: 'Home depot' };

interface TourDetailsProps {
  readonly tour: Tour;
  readonly timeZone: string;
  readonly onClose: () => void;
}

function inWords(tour: Tour, timeZone: string): string {
  const why = whyDiesel(tour);
  if (why !== null) return `It stays diesel. ${why}.`;
  const onTheWay = tour.addedMinutes
    ? `Charging adds ${minutes(tour.addedMinutes)} of the ${minutes(tour.allowedMinutes)} that it has to spare.`
    : 'Charging adds no time.';
  if (tour.baseKwh === null) return onTheWay;
  return `${onTheWay} The depot charger then puts back ${kwh(tour.baseKwh)}, and the truck is ready by ${weekdayTime(tour.readyAt, timeZone)}.`;
}

export function TourDetails({ tour, timeZone, onClose }: TourDetailsProps): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  // The tour may have been chosen in the table far below.
  useEffect(() => heading.current?.focus(), []);
  const time = (isoTime: string): string => weekdayTime(isoTime, timeZone);
  return (
    <section aria-label="Tour" className="space-y-2 rounded-lg border p-4">
      <div className="flex items-start justify-between gap-2">
        <div className="min-w-0">
          <h3 ref={heading} tabIndex={-1} className="scroll-my-40 font-semibold outline-none wrap-anywhere">
            {driverOf(tour)}: {km(tour.km)}
            {tour.farthestSite && `, out to ${tour.farthestSite.name}`}
          </h3>
          <p className="text-xs text-muted wrap-anywhere">
            {time(tour.startsAt)} to {time(tour.endsAt)}, from the log of {tour.truckName}
          </p>
        </div>
        <IconButton icon={X} label="Hide this tour's details" onClick={onClose} />
      </div>
      <p>{inWords(tour, timeZone)}</p>
      {tour.stops.length > 0 && (
        <Table
          label="Charging stops"
          rows={tour.stops}
          columns={(column) => [
            column.text(tour.electricTruck === null ? 'Would charge at' : 'Charges at', ({ site }) => site.name),
            column.text('Charger', ({ kind }) => CHARGERS[kind]),
            column.text(
              'Arrives',
              ({ arrivesAt }) => arrivesAt,
              ({ arrivesAt }) => <span className="whitespace-nowrap">{time(arrivesAt)}</span>,
            ),
            column.kwh('Energy', (stop) => stop.kwh),
            column.minutes('Takes', (stop) => stop.minutes),
            column.minutes('Adds', (stop) => stop.addedMinutes),
          ]}
        />
      )}
    </section>
  );
}
