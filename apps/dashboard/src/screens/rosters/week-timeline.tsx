import clsx from 'clsx';
import { range } from 'd3-array';
import type { ReactNode } from 'react';
import { Legend } from '@/charts/legend';
import { driverOf, isDrivable, type Tour, tourId } from '@/plan/tours';
import { km, weekday, weekdayTime } from '@/text/format';
import { packLanes, spanIn } from './lanes';
import type { Week } from './week';

interface WeekTimelineProps {
  readonly week: Week;
  readonly chosen?: Tour;
  readonly choose: (tour: Tour) => void;
}

const DAYS = range(7);
const MS_PER_MINUTE = 60_000;
const MS_PER_DAY = 86_400_000;

function lookOf(tour: Tour): string {
  if (tour.electricTruck !== null) return 'bg-accent';
  if (tour.dieselReason === 'COSTS_MORE') return 'border-2 border-new bg-surface';
  return isDrivable(tour) ? 'border-2 border-diesel bg-surface' : 'bg-diesel';
}

function TourBar({ tour, week, chosen, choose }: WeekTimelineProps & { readonly tour: Tour }): ReactNode {
  const driving = spanIn(week, tour.startsAt, tour.endsAt);
  const isElectric = tour.electricTruck !== null;
  const atBase = isElectric && spanIn(week, tour.endsAt, tour.readyAt);
  const label = `${driverOf(tour)}, ${weekdayTime(tour.startsAt, week.timeZone)}, ${km(tour.km)}`;
  return (
    <>
      {atBase && <span className="absolute inset-y-[11px] bg-good" style={atBase} />}
      {driving && (
        // The table below opens the same tours, so the keyboard need not pass through every bar.
        <button
          type="button"
          tabIndex={-1}
          title={label}
          aria-label={label}
          aria-pressed={tour === chosen}
          className={clsx(
            'absolute inset-y-1.5 min-w-1 rounded-sm ring-ink ring-offset-1 ring-offset-surface hover:brightness-110 aria-pressed:ring-2',
            lookOf(tour),
          )}
          style={driving}
          onClick={() => choose(tour)}
        />
      )}
      {isElectric &&
        tour.stops.map(({ site, arrivesAt, minutes }) => {
          const span = spanIn(week, arrivesAt, new Date(Date.parse(arrivesAt) + minutes * MS_PER_MINUTE).toISOString());
          return (
            span && (
              <span
                key={`${arrivesAt} ${site.name}`}
                data-stop
                className="pointer-events-none absolute inset-y-0.5 min-w-[3px] rounded-xs bg-new"
                style={span}
              />
            )
          );
        })}
    </>
  );
}

/** One lane for each electric truck, and as many for the diesels as the week takes. */
export function WeekTimeline(props: WeekTimelineProps): ReactNode {
  const { monday, rosters, dieselTours } = props.week;
  const lanes = [
    ...rosters.map(({ electricTruck, truckType, tours }) => ({
      name: `Electric ${electricTruck}`,
      type: truckType?.name,
      tours,
    })),
    ...packLanes(dieselTours).map((tours, lane) => ({ name: `Diesel ${lane + 1}`, type: undefined, tours })),
  ];
  return (
    <div className="flex flex-col gap-3">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: on a narrow screen the keyboard must be able to scroll it */}
      <section aria-label="Timeline of the week" tabIndex={0} className="scrolls-sideways">
        <div className="grid min-w-[46rem] grid-cols-[fit-content(11rem)_minmax(0,1fr)] text-xs">
          <div className="col-start-2 grid grid-cols-7 border-b border-edge pb-1 text-muted">
            {DAYS.map((day) => (
              <span key={day} className="pl-1.5">
                {weekday(new Date(Date.parse(monday) + day * MS_PER_DAY).toISOString())}
              </span>
            ))}
          </div>
          {lanes.map(({ name, type, tours }) => (
            <div key={name} className="col-span-2 grid grid-cols-subgrid">
              <span className="sticky left-0 z-10 flex min-w-20 items-center gap-1.5 bg-surface pr-2 font-medium whitespace-nowrap">
                {name}{' '}
                {type && (
                  <span title={type} className="truncate font-normal text-muted">
                    {type}
                  </span>
                )}
              </span>
              <div className="relative grid h-7 grid-cols-7 overflow-hidden border-r border-b">
                {DAYS.map((day) => (
                  <span key={day} className="border-l" />
                ))}
                {tours.map((tour) => (
                  <TourBar key={tourId(tour)} tour={tour} {...props} />
                ))}
              </div>
            </div>
          ))}
        </div>
      </section>
      <Legend
        keys={[
          { label: 'Electric tour', colour: 'var(--accent)' },
          { label: 'Charging stop', colour: 'var(--new)', shape: 'tick' },
          { label: 'On the depot charger', colour: 'var(--good)', shape: 'line' },
          { label: 'Diesel, for want of an electric truck', colour: 'var(--diesel)', shape: 'frame' },
          ...(dieselTours.some(({ dieselReason }) => dieselReason === 'COSTS_MORE')
            ? [{ label: 'Diesel, since batteries would cost more', colour: 'var(--new)', shape: 'frame' } as const]
            : []),
          { label: 'Diesel, since batteries would not do', colour: 'var(--diesel)' },
        ]}
      />
    </div>
  );
}
