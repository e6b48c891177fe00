import { type PointerEvent, type ReactNode, useMemo, useState } from 'react';
import { Legend } from '@/charts/legend';
import { useWidth } from '@/charts/use-width';
import { count, day, number } from '@/text/format';
import {
  barsOf,
  dateOf,
  type Logged,
  lengthOf,
  loggedDayCount,
  type Period,
  STATES,
  type State,
  tally,
  ticksOf,
} from './days';

export interface CalendarRow {
  readonly id: string;
  readonly name: string;
  readonly label: ReactNode;
  readonly logged: Logged;
}

const LOOKS: Readonly<Record<State, { label: string; colour: string }>> = {
  driven: { label: 'Driven', colour: 'var(--good)' },
  parked: { label: 'Parked', colour: 'color-mix(in oklab, var(--good) 42%, var(--surface))' },
  silent: { label: 'No rows: parked or not logged', colour: 'color-mix(in oklab, var(--new) 60%, var(--surface))' },
};

/** On a narrow screen the days take a line of their own, below the name. */
const COLUMNS = 'grid grid-cols-[minmax(0,1fr)_auto] items-center gap-x-3 sm:grid-cols-[9rem_minmax(0,1fr)_6rem]';
const DAYS = 'order-last col-span-2 sm:order-none sm:col-span-1';

interface StripProps {
  readonly logged: Logged;
  readonly period: Period;
  readonly bars: readonly Period[];
  readonly width: number;
}

/** Each bar stacks the shares of its truck-days, so that one shape serves a truck's day and a fleet's week. */
function Strip({ logged, period, bars, width }: StripProps): ReactNode {
  const xOf = (edge: number): number => Math.round(((edge - period.first) * width) / lengthOf(period));
  const gap = width / bars.length >= 6 ? 1 : 0;
  const paths = { driven: '', parked: '', silent: '' };
  for (const bar of bars) {
    let top = 1;
    for (const state of STATES) {
      const share = tally(logged, bar, state) / (lengthOf(bar) * logged.truckCount);
      // One truck in a thousand must still show.
      const height = share > 0 ? Math.max(share, 0.05) : 0;
      if (height > 0) paths[state] += `M${xOf(bar.first)} ${top}v${-height}H${xOf(bar.last + 1) - gap}v${height}z`;
      top -= height;
    }
  }
  return (
    <svg aria-hidden="true" viewBox={`0 0 ${width} 1`} preserveAspectRatio="none" className="size-full">
      {STATES.map((state) => (
        <path key={state} d={paths[state]} fill={LOOKS[state].colour} />
      ))}
    </svg>
  );
}

function describe({ name, logged }: CalendarRow, days: Period): string {
  const [driven = 0, parked = 0, silent = 0] = STATES.map((state) => tally(logged, days, state));
  const unlogged = lengthOf(days) * logged.truckCount - driven - parked - silent;
  const unit = logged.truckCount === 1 ? 'day' : lengthOf(days) === 1 ? 'truck' : 'truck-day';
  const parts = Object.entries({ driven, parked, 'with no rows': silent, 'not logged': unlogged })
    .filter(([, amount]) => amount > 0)
    .map(([state, amount]) => (lengthOf(days) * logged.truckCount === 1 ? state : `${count(amount, unit)} ${state}`));
  const when = [...new Set([days.first, days.last])].map((edge) => day(dateOf(edge))).join(' to ');
  return `${name}, ${when}: ${parts.join(', ')}`;
}

interface CalendarProps {
  readonly rows: readonly CalendarRow[];
  readonly period: Period;
  readonly tall?: boolean;
}

export function Calendar({ rows, period, tall }: CalendarProps): ReactNode {
  const [ref, width] = useWidth();
  const [pointed, setPointed] = useState<string>();
  const bars = useMemo(() => barsOf(period, width), [period, width]);
  const barDays = Math.max(...bars.slice(0, 2).map(lengthOf));
  const states = STATES.filter(
    (state) => state !== 'silent' || rows.some(({ logged }) => tally(logged, period, state) > 0),
  );

  const list = useMemo(() => {
    function point(row: CalendarRow, { currentTarget, clientX }: PointerEvent<HTMLElement>): void {
      const at = period.first + ((clientX - currentTarget.getBoundingClientRect().left) / width) * lengthOf(period);
      const bar = bars.find(({ last }) => at < last + 1);
      setPointed(bar && describe(row, bar));
    }
    return rows.map((row) => (
      <li key={row.id} className={COLUMNS}>
        <span className="truncate text-[13px] leading-6" title={row.name}>
          {row.label}
        </span>
        <div
          role="img"
          aria-label={describe(row, period)}
          className={`${DAYS} bg-sunken ${tall ? 'h-10' : 'h-4'}`}
          onPointerMove={(event) => point(row, event)}
          onPointerDown={(event) => point(row, event)}
          onPointerLeave={(event) => event.pointerType === 'mouse' && setPointed(undefined)}
        >
          {width > 0 && <Strip logged={row.logged} {...{ period, bars, width }} />}
        </div>
        <span className="text-right text-xs text-muted tabular-nums">
          {number(loggedDayCount(row.logged, period))} of {count(lengthOf(period), 'day')}
        </span>
      </li>
    ));
  }, [rows, period, bars, width, tall]);

  return (
    <div className="space-y-2">
      <div className={COLUMNS} aria-hidden="true">
        <div ref={ref} className={`${DAYS} relative h-5 text-xs text-muted sm:col-start-2`}>
          {ticksOf(period, width).map(({ day: at, label }) => (
            <span
              key={at}
              className="absolute inset-y-0 border-l border-edge pl-1 whitespace-nowrap"
              style={{ left: `${(100 * (at - period.first)) / lengthOf(period)}%` }}
            >
              {label}
            </span>
          ))}
        </div>
      </div>
      <ul className={tall ? 'space-y-2' : 'max-sm:space-y-1'}>{list}</ul>
      <div className="sticky bottom-0 flex flex-wrap justify-between gap-x-6 gap-y-1 bg-surface py-2">
        <Legend keys={[...states.map((state) => LOOKS[state]), { label: 'Not logged', colour: 'var(--line)' }]} />
        <p className="text-xs text-muted">
          {pointed ??
            `Each bar is ${barDays === 1 ? 'a day' : barDays <= 7 ? 'a week' : count(Math.ceil(barDays / 7), 'week')}.`}
        </p>
      </div>
    </div>
  );
}
