import { idKeyOf, platesIn } from '../cells/look-alike.js';
import { quoted } from '../quoted.js';
import { chainsOf, kmApart, NEAR_KM, type Sighting } from '../track/pieces.js';
import { reachKm } from '../track/reach.js';
import { type GrowingLog, NO_POSITION } from '../track/truck-log.js';
import type { Warning } from '../warnings.js';

interface Span {
  readonly id: string;
  readonly log: GrowingLog;
  readonly first: Sighting;
  readonly last: Sighting;
}

/** A log that begins this soon after another ends for good, and where it ended, may be the same truck's. */
const HANDOVER = { seconds: 600, atDepotSeconds: 120, leastLoggedSeconds: 3600 };
/** In a larger fleet, such handovers happen by chance. */
const MOST_TRUCKS_COMPARED = 100;

/**
 * A truck that is renamed in its telematics system would be two trucks, each with half its days. This joins the logs
 * whose names are a plate with and without a description, where one goes on from the other. It warns of the cases
 * that are less sure.
 */
export function joinRenamed(logs: Map<string, GrowingLog>, warn: (warning: Warning) => void): void {
  const byPlate = new Map<string, string[]>();
  for (const id of logs.keys()) {
    for (const plate of new Set(platesIn(id))) if (byPlate.get(plate)?.push(id) === undefined) byPlate.set(plate, [id]);
  }
  const spansOf = (ids: Iterable<string>): Span[] =>
    [...ids].flatMap((id) => spanOf(id, logs.get(id)) ?? []).sort((a, b) => a.first.seconds - b.first.seconds);
  const doubted = new Set<string>();
  const doubt = (before: Span, after: Span, reason: string): void => {
    if (doubted.has(after.id) || idKeyOf(before.id) === idKeyOf(after.id)) return;
    doubted.add(after.id);
    const message = `${quoted(before.id)} and ${quoted(after.id)} were read as two trucks, but ${reason}. If one truck was renamed, give it the same id in all rows.`;
    warn({ kind: 'twins', subject: after.id, message });
  };

  for (const [plate, ids] of byPlate) {
    const spans = ids.length > 1 ? spansOf(ids) : [];
    if (spans.length < 2) continue;
    const bare = spans.find(({ id }) => idKeyOf(id) === plate);
    const follow = spans.slice(1).every(({ first }, at) => canGoOn(spans[at].last, first));
    // "TRK01" and "TRK01-2" are as likely to be two trucks, so the added text must be words.
    const areDescribed = spans.every((span) => span === bare || /\p{L}{3}/u.test(idKeyOf(span.id).replace(plate, ' ')));
    if (bare !== undefined && follow && areDescribed) {
      for (const { id, log } of spans.filter((span) => span !== bare)) {
        bare.log.addAll(log.finish());
        logs.delete(id);
        const message = `${quoted(id)} and ${quoted(bare.id)} follow one another, and were read as one truck that was renamed. If they are two trucks, give them ids that do not contain each other.`;
        warn({ kind: 'joined', subject: bare.id, message });
      }
    } else if (follow || (bare !== undefined && areDescribed && chainsOf(spans, 1, () => Number.POSITIVE_INFINITY))) {
      doubt(spans[0], spans[1], 'their names share an id and they are never in two places at once');
    }
  }

  if (logs.size < 2 || logs.size > MOST_TRUCKS_COMPARED) return;
  const spans = spansOf(logs.keys()).filter(
    ({ first, last }) => last.seconds - first.seconds >= HANDOVER.leastLoggedSeconds,
  );
  for (const after of spans) {
    const before = spans.find((span) => isHandover(span, after));
    if (before !== undefined) doubt(before, after, 'the second log begins just when and where the first ends');
  }
}

function isHandover({ first: home, last }: Span, { first }: Span): boolean {
  const seconds = first.seconds - last.seconds;
  // At a depot, one truck often leaves soon after another has come in.
  const most = kmApart(home, last) <= NEAR_KM ? HANDOVER.atDepotSeconds : HANDOVER.seconds;
  return seconds >= 0 && seconds <= most && kmApart(last, first) <= reachKm(Math.min(seconds, HANDOVER.atDepotSeconds));
}

function canGoOn(last: Sighting, first: Sighting): boolean {
  const seconds = first.seconds - last.seconds;
  return seconds >= 0 && kmApart(last, first) <= Math.max(NEAR_KM, reachKm(seconds));
}

/** Nothing for a log with no positions. */
function spanOf(id: string, log: GrowingLog | undefined): Span | undefined {
  if (log === undefined) return undefined;
  const { seconds, latMicrodegrees: lat, lonMicrodegrees: lon } = log.fixes;
  let [earliest, latest] = [-1, -1];
  for (let row = 0; row < log.length; row++) {
    if (lat[row] === NO_POSITION) continue;
    if (earliest < 0 || seconds[row] < seconds[earliest]) earliest = row;
    if (latest < 0 || seconds[row] > seconds[latest]) latest = row;
  }
  const ends = [
    ...[earliest, latest].flatMap((row) => (row < 0 ? [] : { seconds: seconds[row], lat: lat[row], lon: lon[row] })),
    ...log.trips.flatMap((trip) => [
      { seconds: trip.startsAt, lat: trip.startLatMicrodegrees, lon: trip.startLonMicrodegrees },
      { seconds: trip.endsAt, lat: trip.endLatMicrodegrees, lon: trip.endLonMicrodegrees },
    ]),
  ]
    .filter((end) => end.lat !== NO_POSITION)
    .sort((a, b) => a.seconds - b.seconds);
  return ends.length === 0 ? undefined : { id, log, first: ends[0], last: ends[ends.length - 1] };
}
