import { type ReactNode, useMemo } from 'react';
import { useData } from '@/api/use-data';
import { boundsOf } from '@/map/camera';
import { StationName } from '@/plan/badges';
import { PhasePicker } from '@/plan/pickers';
import { type Phase, usePhase } from '@/plan/plan';
import { isDrivable } from '@/plan/tours';
import { TourTable } from '@/screens/rosters/tour-table';
import { setView, useView } from '@/shell/view';
import { count, day, km, number, weekdayTime } from '@/text/format';
import { Badge } from '@/ui/badge';
import { Card } from '@/ui/card';
import { Select } from '@/ui/fields';
import { Loaded } from '@/ui/loaded';
import { TableCard } from '@/ui/table-card';
import { BatteryCurve } from './battery-curve';
import { isStranded, ROUTE, type Route, type Visit } from './route';
import { RouteMap } from './route-map';

/** The day of each visit, as YYYY-MM-DD in the network's time zone. */
function daysOf(visits: readonly Visit[], timeZone?: string): string[] {
  const calendar = new Intl.DateTimeFormat('sv-SE', { timeZone });
  return visits.map(({ arrivesAt }) => (arrivesAt ? calendar.format(new Date(arrivesAt)) : ''));
}

interface RouteProps {
  readonly phases: readonly Phase[];
  readonly timeZone?: string;
}

function verdict({ completes, tours }: Route): string {
  if (tours.length === 0) return completes ? 'it completes its whole log' : 'it runs empty';
  return `an electric truck could drive ${number(tours.filter(isDrivable).length)} of its ${count(tours.length, 'tour')}, each from a full battery`;
}

function RouteCards({
  route,
  phase,
  phases,
  timeZone,
}: RouteProps & { readonly route: Route; readonly phase: Phase }): ReactNode {
  const days = useMemo(() => daysOf(route.visits, timeZone), [route, timeZone]);
  const asked = useView('day') ?? '';
  const chosen = days.includes(asked) ? asked : '';
  // A day's driving starts from the last visit of the day before.
  const visits = useMemo(
    () =>
      chosen ? route.visits.slice(Math.max(0, days.indexOf(chosen) - 1), days.lastIndexOf(chosen) + 1) : route.visits,
    [route, days, chosen],
  );
  const badDays = new Set(route.visits.flatMap((visit, index) => (isStranded(visit) ? [days[index]] : [])));
  const dayOptions = [...new Set(days)]
    .filter(Boolean)
    .map((value) => ({ value, label: `${day(value)}${badDays.has(value) ? ' (runs empty)' : ''}` }));
  const pickers = (
    <>
      <Select
        bare
        label="Day"
        options={[{ value: '', label: 'The whole log' }, ...dayOptions]}
        value={chosen}
        onChange={(value) => setView({ day: value })}
      />
      <PhasePicker among={phases} chosen={phase} />
    </>
  );
  return (
    <>
      <Card
        title="Battery along the route"
        hint={`With the chargers of ${phase.name} and a range of ${route.tours.some(({ truckType }) => truckType) ? 'up to ' : ''}${km(route.rangeKm)}, ${verdict(route)}.`}
        actions={pickers}
      >
        <BatteryCurve visits={visits} rangeKm={route.rangeKm} />
        <RouteMap visits={visits} bounds={boundsOf(route.visits.flatMap(({ site }) => site ?? []))} />
      </Card>
      {route.tours.length > 0 && (
        <TourTable title={`Its tours in ${phase.name}`} tours={route.tours} timeZone={timeZone} />
      )}
      <TableCard
        title="Visits"
        hint={`Times are those of ${timeZone ?? 'UTC'}.${visits.some(({ site }) => site?.isApproximate) ? ' The km, times and ranges around an approximate station are rough too.' : ''}`}
        rows={visits}
        limit={10}
        columns={(column) => [
          column.time(
            'Arrives',
            (visit) => visit.arrivesAt,
            ({ arrivesAt }) => <span className="whitespace-nowrap">{weekdayTime(arrivesAt ?? '', timeZone)}</span>,
          ),
          column.text(
            'Place',
            ({ site }) => site?.name ?? 'Away from any site',
            ({ site }) => site && <StationName site={site} />,
          ),
          column.km('Driven so far', (visit) => visit.km),
          column.minutes('Stays', (visit) => visit.dwellMinutes || null),
          column.km(
            'Range on arrival',
            (visit) => visit.batteryOnArrivalKm,
            (visit) =>
              isStranded(visit) ? (
                <Badge tone="warn">{km(-visit.batteryOnArrivalKm)} short</Badge>
              ) : (
                km(Math.max(0, visit.batteryOnArrivalKm))
              ),
          ),
          column.km('Range after charging', (visit) => (visit.hasCharger ? visit.batteryOnDepartureKm : null)),
        ]}
      />
    </>
  );
}

export function TruckRoute({ truckId, ...rest }: RouteProps & { readonly truckId: string }): ReactNode {
  const phase = usePhase(rest.phases);
  const answer = useData(ROUTE, phase ? { id: truckId, phaseId: phase.id } : null, { keepOld: true });
  if (!phase) return null;
  return (
    <Loaded from={answer}>
      {({ truck }) => truck?.route && <RouteCards route={truck.route} phase={phase} {...rest} />}
    </Loaded>
  );
}
