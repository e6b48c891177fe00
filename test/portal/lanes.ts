// Synthetic logs that can be solved by hand. A lane runs due north for 120 km, with a stop at each end and one in the
// middle. A truck drives its lane once a day, up and down in turn. With a range of 130 km, one station in the middle
// electrifies everything on a lane, and no other single station does.

const KM_PER_DEGREE = 111.19508;
const FIRST_DAY = Date.UTC(2025, 2, 3, 7);

export const RANGE_KM = 130;

export interface LaneTruck {
  readonly id: string;
  readonly lane: number;
  readonly days: number;
  readonly firstDay?: number;
  /** Where it stops, in km from the southern end. */
  readonly stopsKm?: readonly number[];
  /** It drives up and back down each day, and so rests at the southern end. */
  readonly returns?: boolean;
  /** It starts each day at the southern end, though its log fell silent at the northern end. */
  readonly inService?: boolean;
  /** All that it does lies this much further north. */
  readonly asideKm?: number;
}

/** 960, 720, 480 and 360 km. The last never stops on its 180 km, so no plan can electrify it. */
export const NORTH: readonly LaneTruck[] = [
  { id: 'N-one', lane: 0, days: 8 },
  { id: 'N-two', lane: 1, days: 6 },
  { id: 'N-three', lane: 3, days: 4 },
  { id: 'N-far', lane: 5, days: 2, stopsKm: [0, 180] },
];

/** 960, 720 and 480 km. */
export const SOUTH: readonly LaneTruck[] = [
  { id: 'S-one', lane: 0, days: 8 },
  { id: 'S-two', lane: 2, days: 6 },
  { id: 'S-three', lane: 4, days: 4 },
];

/** These take the middles of lane 0, then 1 and 2, then 3, then 4. */
export const THRESHOLDS = [0.3, 0.6, 0.7, 0.8];

export function placeOn(lane: number, km: number): { lat: number; lon: number } {
  return { lat: Number((57 + km / KM_PER_DEGREE).toFixed(6)), lon: 12.5 + lane / 2 };
}

/** Names a site as `lane/km`. */
export function onLane({ lat, lon }: { lat: number; lon: number }): string {
  return `${Math.round((lon - 12.5) * 2)}/${Math.round((lat - 57) * KM_PER_DEGREE)}`;
}

/** A fix every five minutes: at 60 km/h, and through half an hour at each stop. */
export function fixesOf(trucks: readonly LaneTruck[]): { id: string; at: Date; lat: number; lon: number }[] {
  return trucks.flatMap(({ id, lane, days, firstDay = 0, stopsKm = [0, 60, 120], returns, inService, asideKm = 0 }) => {
    const marks = Array.from({ length: Math.max(...stopsKm) / 5 + 1 }, (_, step) => step * 5);
    const north = marks.flatMap((km) => (stopsKm.includes(km) ? Array(7).fill(km) : [km]));
    const roundTrip = [...north, ...north.toReversed().slice(7)];
    return Array.from({ length: days }, (_, day) => firstDay + day).flatMap((day) =>
      (returns ? roundTrip : day % 2 === 0 || inService ? north : north.toReversed()).map((km, step) => ({
        id,
        at: new Date(FIRST_DAY + (day * 1440 + step * 5) * 60_000),
        ...placeOn(lane, km + asideKm),
      })),
    );
  });
}

export function plainCsv(trucks: readonly LaneTruck[]): string {
  const rows = fixesOf(trucks).map(({ id, at, lat, lon }) => [id, at.toISOString(), lat.toFixed(6), lon.toFixed(6)]);
  return ['vehicle_id,timestamp,latitude,longitude', ...rows.map((row) => row.join()), ''].join('\n');
}

/** As a Swedish Excel saves it: semicolons, decimal commas, wall-clock times, Windows' code page. */
export function swedishCsv(trucks: readonly LaneTruck[]): Buffer {
  const clock = new Intl.DateTimeFormat('sv', {
    timeZone: 'Europe/Stockholm',
    dateStyle: 'short',
    timeStyle: 'medium',
  });
  const rows = fixesOf(trucks).map(({ id, at, lat, lon }) =>
    [id, clock.format(at), ...[lat, lon].map((degrees) => degrees.toFixed(6).replace('.', ',')), 'Förare'].join(';'),
  );
  return Buffer.from(['Fordon;Tidpunkt;Latitud;Longitud;Anmärkning', ...rows, ''].join('\r\n'), 'latin1');
}
