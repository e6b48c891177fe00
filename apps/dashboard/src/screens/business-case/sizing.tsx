import { range, sum } from 'd3-array';
import type { ReactNode } from 'react';
import { BarChart } from '@/charts/bar-chart';
import { FleetName } from '@/plan/badges';
import { PhasePicker } from '@/plan/pickers';
import { isByTours, type Plan, usePhase } from '@/plan/plan';
import { useSession } from '@/shell/session';
import { setView, useView } from '@/shell/view';
import { chosenPercent, count, euros, kw, kwh, number, tonnes } from '@/text/format';
import { Card } from '@/ui/card';
import { byName, Select } from '@/ui/fields';
import { Warnings } from '@/ui/notice';
import { Stat, Stats } from '@/ui/stat';
import { TableCard } from '@/ui/table-card';
import { type Sizing as SizingResult, withNames } from './analysis';

type SizedPhase = SizingResult['phases'][number];
type StationSize = SizedPhase['stations'][number];

interface SizedProps {
  readonly sizing: SizingResult;
  readonly phase: SizedPhase;
}

const HOURS = range(24);

const ADDED_TIME = {
  INSTANT:
    'The plan takes charging as instant. The time shown is what it would really add to the working day of each electric truck.',
  TIMED: 'In this plan trucks charge only while they stand anyway, so charging adds no time.',
  TOURS:
    'The time shown is what charging adds to the working day of each electric truck. The plan keeps it within what each tour has to spare.',
};

/** An operator gets its own part only: the total would give away a rival's timetable. */
function energyAt(station: StationSize): number {
  return station.energyKwhPerDay ?? sum(station.fleets, (fleet) => fleet.energyKwhPerDay);
}

function loadAt(station: StationSize, hour: number): number {
  return station.loadKwByHour?.[hour] ?? sum(station.fleets, (fleet) => fleet.loadKwByHour[hour]);
}

export function SizingStats({ sizing, phase: { stations, fleets } }: SizedProps): ReactNode {
  const { isAdmin } = useSession();
  return (
    <Stats>
      <Stat
        label="Chargers"
        value={number(sum(stations, (station) => station.chargers))}
        note={`Of ${kw(sizing.chargerKw)}, at ${count(stations.length, 'station')}`}
      />
      <Stat
        label="Cost of the chargers"
        value={euros(sum(stations, (station) => station.chargersCostEur))}
        note={`Assuming ${euros(sizing.chargerCostEur)} each`}
      />
      <Stat
        label={isAdmin ? 'Energy a day' : 'Your energy a day'}
        value={kwh(sum(stations, energyAt))}
        note="From the shared stations"
      />
      <Stat
        label={isAdmin ? 'CO₂ avoided a day' : 'CO₂ you avoid a day'}
        value={tonnes(sum(fleets, (fleet) => fleet.co2AvoidedKgPerDay) / 1000)}
        note={`At the tailpipe, at ${sizing.dieselKgCo2PerKm} kg/km`}
      />
    </Stats>
  );
}

function LoadByHour({
  stations,
  timeZone,
}: {
  readonly stations: readonly StationSize[];
  readonly timeZone?: string;
}): ReactNode {
  const { isAdmin } = useSession();
  const asked = useView('station');
  const chosen = stations.find(({ site }) => site.id === asked);
  const options = [{ value: '', label: 'All stations' }, ...byName(stations.map(({ site }) => site))];
  return (
    <Card
      title={isAdmin ? 'Load by hour' : 'Your load by hour'}
      hint="On an average day. The peak is higher, since trucks do not arrive evenly."
      actions={
        <Select
          bare
          label="Station"
          options={options}
          value={chosen?.site.id ?? ''}
          onChange={(station) => setView({ station })}
        />
      }
    >
      <BarChart
        label="Mean power drawn in each hour of the day"
        groups={HOURS.map((hour) => String(hour).padStart(2, '0'))}
        series={[
          {
            label: 'Load',
            colour: 'var(--accent)',
            values: HOURS.map((hour) => sum(chosen ? [chosen] : stations, (station) => loadAt(station, hour))),
          },
        ]}
        y={{ format: kw }}
        formatValue={number}
        xTitle={`Hour of the day in ${timeZone ?? 'UTC'}`}
        height={220}
      />
    </Card>
  );
}

export function Sizing({ plan, sizing }: { readonly plan: Plan; readonly sizing: SizingResult }): ReactNode {
  const { isAdmin } = useSession();
  const phases = withNames(plan, sizing.phases);
  const phase = usePhase(phases);
  if (!phase) return null;

  return (
    <>
      <div className="flex empty:hidden">
        <PhasePicker among={phases} chosen={phase} />
      </div>
      <SizingStats sizing={sizing} phase={phase} />
      <Warnings warnings={sizing.warnings} />
      <TableCard
        title={`Size of each station in ${phase.name}`}
        hint={`Enough chargers that ${chosenPercent(sizing.serviceLevel)} of the arrivals do not wait.`}
        rows={phase.stations.toSorted((a, b) => energyAt(b) - energyAt(a))}
        position={({ site }) => site}
        empty="This phase needs no station."
        columns={(column) => [
          column.text('Station', ({ site }) => site.name),
          column.count('Chargers', (station) => station.chargers),
          column.kw('Peak', (station) => station.peakKw),
          column.kwh(isAdmin ? 'Energy a day' : 'Your energy a day', energyAt),
          ...(isAdmin
            ? [
                column.kwh('Busiest day', (station) => station.busiestDayKwh),
                column.share('Do not wait', (station) => station.noWaitShare),
              ]
            : []),
          column.euros('Cost of chargers', (station) => station.chargersCostEur),
        ]}
      />
      <LoadByHour stations={phase.stations} timeZone={plan.network?.timeZone} />
      <TableCard
        title={`Energy and time by fleet in ${phase.name}`}
        hint={ADDED_TIME[isByTours(plan) ? 'TOURS' : plan.settings.charging]}
        rows={phase.fleets}
        columns={(column) => [
          column.text(
            'Fleet',
            ({ fleet }) => fleet.name,
            ({ fleet }) => <FleetName fleet={fleet} />,
          ),
          column.kwh('From stations a day', (row) => row.stationKwhPerDay),
          ...(isByTours(plan) ? [column.kwh('At bases a day', (row) => row.baseKwhPerDay)] : []),
          column.kwh('From own depots a day', (row) => row.depotKwhPerDay),
          column.minutes('Added to a day', (row) => row.addedMinutesPerTruckDay),
          column.tonnes(`CO₂ avoided in ${count(Math.round(sizing.days), 'day')}`, (row) => row.co2AvoidedKg / 1000),
        ]}
      />
    </>
  );
}
