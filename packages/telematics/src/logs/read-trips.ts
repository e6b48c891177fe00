import { SECONDS_PER_DAY } from '@haulwatt/domain';
import { counted, figure } from '@haulwatt/domain/wording';
import { mayBeGrouped } from '../cells/number.js';
import { plainWords } from '../cells/words.js';
import type { DropReason } from '../dropped.js';
import { type PlaceReader, TownReader } from '../places/place-reader.js';
import { quoted } from '../quoted.js';
import { cellAt, nameOf, type Row } from '../tables/table.js';
import { apartKm, reachKm } from '../track/reach.js';
import { type GrowingLog, NO_POSITION } from '../track/truck-log.js';
import { type KmReader, kmReader, tripKmReader, unitByLines } from './distances.js';
import type { Frame } from './frame.js';
import type { Intake } from './intake.js';
import type { Candidates } from './layout.js';
import { rowsPastMidnight } from './service-days.js';
import type { TimeReader } from './time-reader.js';
import type { TruckFinder } from './truck-finder.js';

export interface TripReaders {
  readonly kind: 'trips';
  /** With no places, a trip starts where the truck's last one ended. */
  readonly start: { readonly times: TimeReader; readonly places?: PlaceReader };
  readonly end: { readonly times: TimeReader; readonly places: PlaceReader };
}

/** People round the times in a logbook. */
const ROUNDING_SECONDS = 300;
/** Only trips whose ends are this far apart tell the unit, and town centres are rougher than coordinates. */
const TELLING_KM = { coordinates: 5, towns: 40 };
const PARKED =
  /^(park(ed|ing|ering|erad|en)?|stop(ped|p)?|idl(e|ing)|rest|pause?|break|stand(still|ing|zeit)?|stillstand|stillastaende|rast|halt|arret|parada|sosta|postoj)$/;

export async function readTrips(
  frame: Frame,
  found: Candidates,
  readers: TripReaders,
  trucks: TruckFinder,
  intake: Intake,
): Promise<void> {
  const { start, end } = readers;
  const statedKm = statedKmReader(frame, found, readers, intake);
  const sharesDate = end.times.columns.date !== undefined && end.times.columns.date === start.times.columns.date;
  const saysParked = (row: Row): boolean =>
    (found.event ?? []).some((column) => PARKED.test(plainWords(cellAt(row, column)).join('')));
  /** When each trip starts as it is written, where its one date may be that of a service day. */
  const walls = new Map<GrowingLog, number[]>();
  let unstated = 0;
  let culprit = '';
  const blame = (reason: DropReason, text: string): DropReason => {
    culprit = text;
    return reason;
  };

  function take(row: Row): DropReason | undefined {
    if (row.length === 0) return blame('badRow', '');
    let [startsAt, endsAt] = [start.times.read(row), end.times.read(row)];
    if (Number.isNaN(startsAt) && trucks.takeHeading(row)) return 'notData';
    const log = Number.isNaN(startsAt + endsAt) ? undefined : trucks.logFor(row);
    // In the hour that repeats, a time is its second reading if the first would come before what precedes it.
    const previous = log?.trips.at(-1);
    if (previous && previous.startsAt <= startsAt + start.times.laterSeconds && startsAt < previous.endsAt) {
      startsAt += start.times.laterSeconds;
    }
    if (endsAt < startsAt) endsAt += end.times.laterSeconds || (sharesDate ? SECONDS_PER_DAY : 0);
    if (!(endsAt >= startsAt)) {
      const [began, ended] = [start.times.textOf(row), end.times.textOf(row)];
      return blame('badTime', began + ended === '' ? '' : `${began} to ${ended}`);
    }
    if (log === undefined) return blame('noVehicle', trucks.textOf(row));

    const stated = statedKm(row);
    // A status of "Stopped" may as well tell how a trip ended.
    const isParked = (stated ?? 0) < 1 && saysParked(row) && !((lineKmOf(row, readers) ?? 0) > 1);
    const parkedAt = isParked ? [start.places, end.places].find((places) => places && !places.read(row)) : undefined;
    if (isParked && parkedAt === undefined) return 'noPosition';
    const [from, to] = [parkedAt ?? start.places, parkedAt ?? end.places];
    for (const places of [from, to]) {
      // Unlike a fix, a trip with no place takes its km with it, so the user must hear of it.
      if (places?.read(row) !== undefined) return blame('badPosition', places?.textOf(row) ?? '');
    }
    const lineKm = from === undefined ? 0 : kmApart(from, to);
    // Where 1,234 may be either, it is over a thousand if the straight line is nearly that.
    const isThousands = stated !== undefined && mayBeGrouped(cellAt(row, found.km?.[0])) && lineKm > 300 * stated;
    const km = isParked ? 0 : isThousands ? 1000 * stated : (stated ?? lineKm);
    if (!(km >= 0 && Math.max(km, lineKm / 2) <= reachKm(endsAt - startsAt + ROUNDING_SECONDS))) {
      return blame('badDistance', cellAt(row, found.km?.[0]));
    }
    if (stated === undefined && !isParked) unstated++;
    if (sharesDate && walls.get(log)?.push(start.times.lastWall) === undefined) walls.set(log, [start.times.lastWall]);
    log.trips.push({
      startsAt,
      endsAt,
      metres: Math.round(km * 1000),
      startLatMicrodegrees: from?.latMicrodegrees ?? NO_POSITION,
      startLonMicrodegrees: from?.lonMicrodegrees ?? 0,
      endLatMicrodegrees: to.latMicrodegrees,
      endLonMicrodegrees: to.lonMicrodegrees,
    });
    return undefined;
  }

  await intake.takeRows(frame, take, () => culprit);
  const dated = [...walls].map(([{ trips }, written]) => ({ trips, walls: written, kmBetween: () => Number.NaN }));
  for (const [truck, late] of rowsPastMidnight(frame, start.times.columns.date, dated, intake).entries()) {
    const { trips, walls: written } = dated[truck];
    for (const row of late) {
      const at = trips.length - written.length + row;
      const startsAt = start.times.dayAfter(written[row], trips[at].startsAt);
      trips[at] = { ...trips[at], startsAt, endsAt: startsAt + trips[at].endsAt - trips[at].startsAt };
    }
  }
  if (unstated === 0) return;
  const name = nameOf(frame.table);
  const hasColumn = (found.km ?? found.kmPart ?? found.endOdometer) !== undefined;
  const lack = hasColumn ? 'states no km for' : 'has no column known as distance (km) for its';
  intake.warn('unstatedKm', name, `${name} ${lack} ${counted(unstated, 'trip')}; straight lines were used.`);
}

function kmApart(from: PlaceReader, to: PlaceReader): number {
  return apartKm(from.latMicrodegrees, from.lonMicrodegrees, to.latMicrodegrees, to.lonMicrodegrees);
}

function lineKmOf(row: Row, { start: { places: from }, end: { places: to } }: TripReaders): number | undefined {
  return from === undefined || (from.read(row) ?? to.read(row)) !== undefined ? undefined : kmApart(from, to);
}

/** A second column that gives some trips more km than the one in use may be the whole distance, or a further part. */
function warnOfRivalKm(frame: Frame, { km = [] }: Candidates, intake: Intake): void {
  const [used, ...others] = km.map((column) => ({ header: frame.headers[column], ...kmReader(frame, column, true) }));
  const isLonger = (other: KmReader, row: Row): boolean => (other.read(row) ?? 0) > 1.1 * (used.read(row) ?? 0) + 1;
  const rival = others.find((other) => other.isUnitKnown && frame.sample.some((row) => isLonger(other, row)));
  if (rival === undefined) return;
  const name = nameOf(frame.table);
  intake.warn(
    'columns',
    name,
    `In ${name}, the trips' km were read from column ${quoted(used.header)}, but ${quoted(rival.header)} gives some trips more. Name the column with the whole distance as km in the columns setting. If each holds a part, add a column with their total.`,
  );
}

/** A trip's distance, else what its odometer readings differ by; each in the unit that its trips show, if none is said. */
function statedKmReader(frame: Frame, found: Candidates, readers: TripReaders, intake: Intake): KmReader['read'] {
  const name = nameOf(frame.table);
  const tellingKm = readers.end.places instanceof TownReader ? TELLING_KM.towns : TELLING_KM.coordinates;
  const checked = ({ read, isUnitKnown }: KmReader, what: string): KmReader['read'] => {
    const { ratio, unit } = unitByLines(
      frame.sample.flatMap((row) => {
        const [km = 0, lineKm = 0] = [read(row), lineKmOf(row, readers)];
        return km > 0 && lineKm >= tellingKm ? [km / lineKm] : [];
      }),
    );
    if (unit?.km === 1) return read;
    const fact = `The ${what} in ${name} come to ${figure(100 * ratio)}% of the straight lines if they are km`;
    if (unit === undefined || isUnitKnown) {
      intake.warn('unit', name, `${fact}; check their unit, and put it in the header.`);
      return read;
    }
    // Metres leave no doubt.
    if (unit.km > 1)
      intake.warn('unit', name, `${fact}, so they were read as ${unit.name}; put the unit in the header.`);
    return (row) => {
      const stated = read(row);
      return stated === undefined ? undefined : stated * unit.km;
    };
  };
  const [before, after] = [found.startOdometer, found.endOdometer].map((columns) =>
    kmReader(frame, columns?.[0], false),
  );
  const difference = (row: Row): number | undefined => {
    const [from, to] = [before.read(row), after.read(row)];
    return from === undefined || to === undefined ? undefined : to - from;
  };
  const distance = checked(tripKmReader(frame, found.km?.[0], found.kmPart), 'distances');
  warnOfRivalKm(frame, found, intake);
  const needsOdometer =
    (found.km ?? found.kmPart) === undefined || frame.sample.some((row) => !distance(row) && difference(row));
  const byOdometer = needsOdometer
    ? checked({ read: difference, isUnitKnown: after.isUnitKnown }, 'odometer readings')
    : difference;
  return (row) => {
    const km = distance(row);
    return km === undefined || (km === 0 && needsOdometer) ? (byOdometer(row) ?? km) : km;
  };
}
