import { graphql, type ResultOf } from '@/api/graphql';

const COLUMNS = graphql(`
  fragment Columns on Columns {
    vehicle time date lat lon position ignition odometer speed accuracy satellites
    startTime endTime startDate endDate startLat startLon endLat endLon startPlace endPlace km
  }
`);

export const PREVIEW = graphql(
  `
    query Preview($id: ID!, $fleetId: ID, $options: ReadOptionsInput) {
      upload(id: $id) {
        preview(fleetId: $fleetId, options: $options) {
          kind headers rows needsDateOrder problem problemField isRemembered timeZone timeZoneSource
          firstTime { text instant }
          choices { value header samples }
          columns { ...Columns }
          settings { timeZone dateOrder encoding columns { ...Columns } }
        }
      }
    }
  `,
  [COLUMNS],
);

export type Preview = NonNullable<ResultOf<typeof PREVIEW>['upload']>['preview'];
export type ColumnRole = keyof Preview['columns'];

export const ROLE_LABELS: Readonly<Record<ColumnRole, string>> = {
  vehicle: 'Truck',
  time: 'Time',
  lat: 'Latitude',
  lon: 'Longitude',
  ignition: 'Ignition',
  odometer: 'Odometer',
  speed: 'Speed',
  accuracy: 'Accuracy',
  satellites: 'Satellites',
  date: 'Date, if apart',
  position: 'Position, in one column',
  startTime: 'Start time',
  endTime: 'End time',
  startDate: 'Start date',
  endDate: 'End date',
  startLat: 'Start latitude',
  startLon: 'Start longitude',
  endLat: 'End latitude',
  endLon: 'End longitude',
  startPlace: 'Start place',
  endPlace: 'End place',
  km: 'Distance',
};

const OF_FIXES: readonly ColumnRole[] = ['vehicle', 'time', 'lat', 'lon', 'ignition'];
const OF_TRIPS: readonly ColumnRole[] = ['vehicle', 'startTime', 'endTime', 'km'];

/** The columns that such a file usually has, and any other that was found in it. */
export function isUsualRole({ kind, columns }: Preview, role: ColumnRole): boolean {
  return (kind === 'TRIPS' ? OF_TRIPS : OF_FIXES).includes(role) || columns[role] !== null;
}
