import type { ReactNode } from 'react';
import type { ResultOf } from '@/api/graphql';
import type { Remote } from '@/api/use-data';
import type { PLAN_TRAFFIC } from '@/map/traffic';
import { PlanPicker } from '@/plan/pickers';
import { fleetsOf, type Phase, type Plan, solvedPhases, stationsOf } from '@/plan/plan';
import { useSession } from '@/shell/session';
import { SyntheticBadge } from '@/shell/synthetic';
import { setView, useView, useViewChoice } from '@/shell/view';
import { DownloadMenu } from '@/ui/download-menu';
import { Loaded } from '@/ui/loaded';
import { Segmented } from '@/ui/segmented';
import { DepotPanel } from './depot-panel';
import { depotsIn } from './depots';
import { FleetMaps } from './fleet-maps';
import { MapTables } from './map-tables';
import { PhasePanel } from './phase-panel';
import { PhaseSlider } from './phase-slider';
import { StationPanel } from './station-panel';

const VIEWS = [
  { value: 'combined', label: 'Combined' },
  { value: 'fleets', label: 'Side by side' },
  { value: 'table', label: 'Table' },
] as const;

interface PlanMapProps {
  readonly plan: Plan;
  readonly phase: Phase;
  readonly traffic: Remote<ResultOf<typeof PLAN_TRAFFIC>>;
}

export function PlanMap({ plan, phase, traffic }: PlanMapProps): ReactNode {
  const view = useViewChoice('view', ['combined', 'fleets', 'table']);
  const { plans } = useSession();
  const stationId = useView('station');
  const station = stationsOf(plan).find(({ siteId }) => siteId === stationId);
  const depot = depotsIn(phase).find(({ id }) => id === stationId);
  const views = VIEWS.filter(({ value }) => value !== 'fleets' || fleetsOf(plan).length > 1);
  return (
    <div className="flex flex-col lg:h-dvh lg:flex-row">
      <div className="flex min-w-0 flex-1 flex-col">
        <div className="flex flex-wrap items-center gap-x-3 gap-y-2 border-b bg-surface px-4 py-2.5">
          <h1 className={plans.length > 1 ? 'sr-only' : 'min-w-0 text-base font-semibold tracking-tight wrap-anywhere'}>
            {plan.name}
          </h1>
          <PlanPicker />
          <SyntheticBadge />
          <div className="max-sm:w-full sm:ml-auto">
            <Segmented label="View" options={views} value={view} onChange={(chosen) => setView({ view: chosen })} />
          </div>
        </div>
        <div className="flex min-h-0 flex-1 flex-col">
          {view === 'table' ? (
            <MapTables plan={plan} phase={phase} />
          ) : (
            <Loaded from={traffic}>
              {(data) => (
                <FleetMaps
                  key={view}
                  plan={plan}
                  phase={phase}
                  lines={data.plan?.traffic ?? []}
                  sideBySide={view === 'fleets'}
                />
              )}
            </Loaded>
          )}
        </div>
        <PhaseSlider phases={solvedPhases(plan)} phase={phase} />
      </div>
      <aside
        aria-label="Details"
        className="relative shrink-0 divide-y overflow-y-auto bg-surface *:p-5 max-lg:border-t lg:w-[21rem] lg:border-l"
      >
        {station && <StationPanel key={station.siteId} station={station} phase={phase} />}
        {depot && <DepotPanel key={depot.id} depot={depot} />}
        <PhasePanel plan={plan} phase={phase} />
        <div className="empty:hidden">
          <DownloadMenu label="Download the plan" downloads={plan.downloads} />
        </div>
      </aside>
    </div>
  );
}
