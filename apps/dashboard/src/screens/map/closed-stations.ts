import type { Phase } from '@/plan/plan';
import { setView, useView } from '@/shell/view';

interface ClosedStations {
  /** Those that stand in the phase. */
  readonly closed: string[];
  readonly toggle: (siteId: string) => void;
}

/** The stations that the reader has closed to see what happens. They live in the view, and change no plan. */
export function useClosedStations(phase: Phase): ClosedStations {
  const all = useView('closed')?.split(' ') ?? [];
  return {
    closed: all.filter((id) => phase.stations.some(({ siteId }) => siteId === id)),
    toggle: (id) =>
      setView({ closed: (all.includes(id) ? all.filter((other) => other !== id) : [...all, id]).join(' ') }),
  };
}
