import { range, sum } from 'd3-array';
import type { ReactNode } from 'react';
import { BarChart } from '@/charts/bar-chart';
import { FleetName, StationName } from '@/plan/badges';
import { type Plan, stationsOf } from '@/plan/plan';
import { StateCharging } from '@/plan/site-charging';
import { NO_STATIONS } from '@/plan/stations';
import type { SizedPhase, SizeRule } from '@/screens/decision/decision';
import { MODEL_WORDS } from '@/screens/plans/settings-words';
import { useSession } from '@/shell/session';
import { setView, useView } from '@/shell/view';
import { chosenPercent, kw, number } from '@/text/format';
import { Card } from '@/ui/card';
import { type Column, type ColumnKinds, NO_VALUE } from '@/ui/columns';
import { Select } from '@/ui/fields';
import { Notice } from '@/ui/notice';
import { TableCard } from '@/ui/table-card';

type StationSize = SizedPhase['stations'][number];
type BaseSize = SizedPhase['fleets'][number]['bases'][number];

interface SizesProps {
  readonly plan: Plan;
  readonly name: string;
  readonly rule: SizeRule;
  readonly sizes: SizedPhase;
  readonly limit?: number;
}

const HOURS = range(24);

/** An operator gets its own part only: the total would give away a rival's timetable. */
function energyAt(station: StationSize): number {
  return station.energyKwhPerDay ?? sum(station.fleets, (fleet) => fleet.energyKwhPerDay);
}

function loadAt(station: StationSize): readonly number[] {
  return station.loadKwByHour ?? HOURS.map((hour) => sum(station.fleets, (fleet) => fleet.loadKwByHour[hour]));
}

function chargersText(chargers: number, powerKw: number): string {
  return chargers === 0 ? NO_VALUE : `${number(chargers)} × ${kw(powerKw)}`;
}

/** What stations and bases have alike. */
function gridColumns<Row extends StationSize | BaseSize>(
  column: ColumnKinds<Row>,
  rows: readonly Row[],
): Column<Row>[] {
  return [
    column.count(
      'Overnight chargers',
      (row) => row.restChargers,
      (row) => chargersText(row.restChargers, row.restChargerKw),
    ),
    column.kw('Connection', (row) => row.peakKw),
    ...(rows.some(({ gridCapKw }) => gridCapKw !== null) ? [column.kw('Cap', (row) => row.gridCapKw)] : []),
  ];
}

export function StationSizes({ plan, name, rule, sizes: { stations }, limit }: SizesProps): ReactNode {
  const { isAdmin } = useSession();
  if (stations.length === 0) return null;
  const atPublic = stationsOf(plan).some(({ isExisting }) => isExisting)
    ? ' Nothing is bought at a public charger, so its row shows only what the simulation assumes there.'
    : '';
  const aim = rule.isLeastCost
    ? "For the least yearly cost, drivers' waiting included."
    : `Enough chargers that ${chosenPercent(rule.serviceLevel)} of the arrivals do not wait.`;
  return (
    <TableCard
      title={`Size of each station in ${name}`}
      hint={`${aim}${rule.isAsBuilt ? ' A truck at rest charges slowly, on a charger of its own.' : ''}${atPublic}`}
      rows={stations.toSorted((a, b) => energyAt(b) - energyAt(a))}
      rowKey={({ site }) => site.id}
      limit={limit}
      position={({ site }) => site}
      columns={(column) => [
        column.text(
          'Station',
          ({ site }) => site.name,
          ({ site }) => <StationName site={site} />,
        ),
        column.count(
          'Fast chargers',
          (row) => row.chargers,
          (row) => chargersText(row.chargers, row.chargerKw ?? rule.chargerKw),
        ),
        ...gridColumns(column, stations),
        column.kwh(isAdmin ? 'Energy a day' : 'Your energy a day', energyAt),
        ...(isAdmin
          ? [
              column.minutes('Mean wait', (row) => row.meanWaitMinutes),
              column.minutes('Longest wait', (row) => row.longestWaitMinutes),
              ...(limit ? [] : [column.actions(({ site }) => <StateCharging compact planId={plan.id} site={site} />)]),
            ]
          : []),
      ]}
    />
  );
}

export function BaseSizes({ plan, name, sizes, limit }: SizesProps): ReactNode {
  const { isAdmin } = useSession();
  const rows = sizes.fleets.flatMap(({ fleet, bases }) => bases.map((base) => ({ ...base, fleet })));
  if (rows.length === 0) return null;
  return (
    <TableCard
      title={`Size of each depot in ${name}`}
      hint="Charging is spread over the night, to the lowest peak that has every truck full in time."
      rows={rows}
      rowKey={({ fleet, site }) => `${fleet.id} ${site.id}`}
      limit={limit}
      position={({ site }) => site}
      columns={(column) => [
        column.text('Depot', ({ site }) => site.name),
        column.text('Fleet', ({ fleet }) => fleet.name),
        ...gridColumns(column, rows),
        column.kwh('Energy a day', (row) => row.energyKwhPerDay),
        ...(rows.some((row) => row.notFullCount > 0)
          ? [column.count('Nights not full in time', (row) => row.notFullCount)]
          : []),
        ...(isAdmin && !limit
          ? [column.actions(({ site }) => <StateCharging compact planId={plan.id} site={site} />)]
          : []),
      ]}
    />
  );
}

function LoadByHour({ plan, sizes: { stations, fleets } }: SizesProps): ReactNode {
  const { isAdmin } = useSession();
  const atStations = stations.map((station) => ({
    value: station.site.id,
    label: station.site.name,
    load: loadAt(station),
  }));
  const atBases = fleets.flatMap(({ fleet, bases }) =>
    bases.map(({ site, loadKwByHour: load }) => ({
      value: `${fleet.id} ${site.id}`,
      label: `${site.name}, depot of ${fleet.name}`,
      load,
    })),
  );
  const asked = useView('station');
  const chosen = [...atStations, ...atBases].find(({ value }) => value === asked);
  const series = [
    { label: 'Stations', colour: 'var(--accent)', places: atStations },
    { label: 'Depots', colour: 'var(--new)', places: atBases },
  ]
    .map(({ places, ...look }) => ({ ...look, places: places.filter((place) => !chosen || place === chosen) }))
    .filter(({ places }) => places.length > 0)
    .map(({ places, ...look }) => ({ ...look, values: HOURS.map((hour) => sum(places, ({ load }) => load[hour])) }));
  return (
    <Card
      title={isAdmin ? 'Load by hour' : 'Your load by hour'}
      hint="On an average day. The peak is higher, since trucks do not arrive evenly."
      actions={
        <Select
          bare
          label="Site"
          options={[{ value: '', label: 'All sites' }, ...atStations, ...atBases]}
          value={chosen?.value ?? ''}
          onChange={(station) => setView({ station })}
        />
      }
    >
      <BarChart
        label="Mean power drawn in each hour of the day"
        groups={HOURS.map((hour) => String(hour).padStart(2, '0'))}
        series={series}
        y={{ format: kw }}
        formatValue={number}
        xTitle={`Hour of the day in ${plan.network?.timeZone ?? 'UTC'}`}
        height={220}
      />
    </Card>
  );
}

export function Sizes(props: SizesProps): ReactNode {
  const { plan, name, sizes } = props;
  const { work, lateRule } = MODEL_WORDS[plan.settings.model];
  if (sizes.fleets.every(({ tourCount }) => tourCount === 0)) {
    return <Notice>No electric truck drives in {name}, so no chargers or grid connections are needed.</Notice>;
  }
  return (
    <>
      {sizes.stations.length === 0 && <Notice tone="neutral">{NO_STATIONS}</Notice>}
      <StationSizes {...props} />
      <BaseSizes {...props} />
      <LoadByHour {...props} />
      <TableCard
        title={`Energy and time by fleet in ${name}`}
        hint={`The time is what charging and queues add to an electric truck's working day. ${lateRule}`}
        rows={sizes.fleets}
        columns={(column) => [
          column.text(
            'Fleet',
            ({ fleet }) => fleet.name,
            ({ fleet }) => <FleetName fleet={fleet} />,
          ),
          column.kwh('At stations per day', (row) => row.stationKwhPerDay),
          column.kwh('At depots per day', (row) => (row.baseKwhPerDay ?? 0) + row.depotKwhPerDay),
          column.minutes('Added to a day', (row) => row.addedMinutesPerTruckDay),
          column.minutes('In queues', (row) => row.waitMinutesPerTruckDay),
          column.count(
            `Late ${work}s`,
            (row) => row.lateTourCount,
            (row) => `${number(row.lateTourCount ?? 0)} of ${number(row.tourCount ?? 0)}`,
          ),
        ]}
      />
    </>
  );
}
