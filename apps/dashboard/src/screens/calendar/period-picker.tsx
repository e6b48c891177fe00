import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { setView, useView } from '@/shell/view';
import { IconButton } from '@/ui/button';
import { Segmented } from '@/ui/segmented';
import { dateOf, dayOf, lengthOf, type Period } from './days';

const SPANS = [
  { value: 'year', label: 'Year', days: 364 },
  { value: 'quarter', label: 'Quarter', days: 91 },
  { value: 'month', label: 'Month', days: 35 },
];

/** The part of the logs' whole period that the view asks for. It ends with them unless it has been moved. */
export function usePeriod({ first: earliest, last: latest }: Period): Period {
  const [span, from] = [useView('span'), useView('from')];
  return useMemo(() => {
    const days = Math.min(SPANS.find(({ value }) => value === span)?.days ?? Infinity, latest - earliest + 1);
    const asked = Math.floor(dayOf(from ?? ''));
    const first = Math.max(earliest, Math.min(latest - days + 1, Number.isNaN(asked) ? latest : asked));
    return { first, last: first + days - 1 };
  }, [span, from, earliest, latest]);
}

export function PeriodPicker({ whole, period }: { readonly whole: Period; readonly period: Period }): ReactNode {
  const spans = SPANS.filter(({ days }) => days < lengthOf(whole));
  const span = spans.find(({ days }) => days === lengthOf(period))?.value ?? '';
  const move = (steps: number): void => setView({ from: dateOf(period.first + steps * lengthOf(period)) });
  if (spans.length === 0) return null;
  return (
    <>
      <Segmented
        label="Period"
        options={[{ value: '', label: 'All' }, ...spans]}
        value={span}
        onChange={(chosen) => setView({ span: chosen })}
      />
      <div className="flex">
        <IconButton
          icon={ChevronLeft}
          label="Earlier"
          disabled={period.first === whole.first}
          onClick={() => move(-1)}
        />
        <IconButton icon={ChevronRight} label="Later" disabled={period.last === whole.last} onClick={() => move(1)} />
      </div>
    </>
  );
}
