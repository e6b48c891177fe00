import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { type Cell, excelDays, inStockholm, xlsx, zip } from './files.js';
import { at, iso, type Point, shuffled } from './journey.js';

const local = (seconds: number) => inStockholm(seconds).split(/[- :]/);
const localDays = (seconds: number) => excelDays(at(`${inStockholm(seconds)}Z`));

/** One cell, or a date and a time of day. */
const TIMES: Record<string, (seconds: number) => Cell[]> = {
  iso: (s) => [iso(s)],
  offset: (s) => [iso(s - 5 * 3600).replace('Z', '.250-05:00')],
  local: (s) => [inStockholm(s)],
  unix: (s) => [s],
  milliseconds: (s) => [s * 1000],
  excel: (s) => [{ days: localDays(s) }],
  excelApart: (s) => [{ days: Math.floor(localDays(s)) }, { days: localDays(s) % 1 }],
  apart: (s) => inStockholm(s).split(' '),
  german: (s) => [(([y, m, d, h, min, sec]) => `${d}.${m}.${y} ${h}:${min}:${sec}`)(local(s))],
  british: (s) => (([y, m, d, h, min, sec]) => [`${d}/${m}/${y}`, `${h}:${min}:${sec}`])(local(s)),
  american: (s) => [
    (([y, m, d, h, min, sec]) => `${+m}/${+d}/${y} ${+h % 12 || 12}:${min}:${sec} ${+h < 12 ? 'AM' : 'PM'}`)(local(s)),
  ],
};

const POSITIONS: Record<string, (degrees: number, letter: string) => Cell> = {
  degrees: (degrees) => degrees,
  micro: (degrees) => Math.round(degrees * 1e6),
  letterAfter: (degrees, letter) => `${degrees} ${letter}`,
  letterBefore: (degrees, letter) => `${letter}${degrees}`,
  minutes: (degrees, letter) => `${Math.floor(degrees)}°${((degrees % 1) * 60).toFixed(6)}'${letter}`,
};

/** Vehicle, time, date, time of day, latitude, longitude, address. */
const HEADERS = [
  ['vehicle_id', 'timestamp', 'date', 'time', 'latitude', 'longitude', 'address'],
  ['Fordon', 'Tidpunkt', 'Datum', 'Klockslag', 'Latitud', 'Longitud', 'Adress'],
  ['Kennzeichen', 'Zeitstempel', 'Datum', 'Uhrzeit', 'Breitengrad', 'Längengrad', 'Adresse'],
  ['Reg. No', 'Date/Time', 'Date', 'Local Time', 'GPS Lat (°)', 'GPS Lng (°)', 'Address'],
];

export const forms = fc.record({
  format: fc.constantFrom('text', 'text', 'text', 'xlsx', 'json', 'jsonl'),
  time: fc.constantFrom(...Object.keys(TIMES)),
  position: fc.constantFrom(...Object.keys(POSITIONS)),
  headers: fc.constantFrom(...HEADERS),
  isUpperCase: fc.boolean(),
  columnSeed: fc.nat(),
  rowOrder: fc.constantFrom('truck', 'time', 'newest', 'random'),
  delimiter: fc.constantFrom(',', ';', '\t', '|'),
  decimalMark: fc.constantFrom('.', ','),
  quotesAll: fc.boolean(),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  isReport: fc.boolean(),
  encoding: fc.constantFrom('utf-8', 'bom', 'utf-16le', 'utf-16be', 'windows-1252'),
  packing: fc.constantFrom('none', 'none', 'gzip', 'zip'),
});

type Form = typeof forms extends fc.Arbitrary<infer Value> ? Value : never;

/** The points as a file of that form. Local times are Stockholm's. */
export function written(points: Point[], form: Form): Uint8Array {
  const byTime = points.toSorted((a, b) => a.seconds - b.seconds);
  const ordered = { truck: points, time: byTime, newest: byTime.toReversed(), random: shuffled(points, 1) }[
    form.rowOrder
  ];
  const [vehicle, time, date, clock, ...others] = form.headers.map((name) =>
    form.isUpperCase ? name.toUpperCase() : name,
  );
  const place = POSITIONS[form.position];
  const header = [vehicle, ...(TIMES[form.time](points[0].seconds).length === 1 ? [time] : [date, clock]), ...others];
  const body = ordered.map((p) => [
    p.truck,
    ...TIMES[form.time](p.seconds),
    place(p.lat, 'N'),
    place(p.lon, 'E'),
    'Väg 1, "Norr"; port 2',
  ]);
  const order = shuffled([...header.keys()], form.columnSeed);
  const [head, ...rows] = [header, ...body].map((row) => order.map((column) => row[column]));
  const sheet = form.isReport
    ? [
        ['Positions, February'],
        [],
        head,
        ...rows.slice(0, 9),
        head.map(() => ''),
        ...rows.slice(9),
        ['Total', rows.length],
      ]
    : [head, ...rows];

  const plain = (cell: Cell) => (typeof cell === 'object' && 'days' in cell ? cell.days : cell);
  const records = rows.map((row) => Object.fromEntries(row.map((cell, column) => [head[column], plain(cell)])));
  const cellText = (cell: Cell) => {
    const text = typeof cell === 'string' ? cell : String(plain(cell)).replace('.', form.decimalMark);
    return form.quotesAll || text.includes(form.delimiter) || text.includes('"')
      ? `"${text.replaceAll('"', '""')}"`
      : text;
  };
  const bytes = {
    text: () => encoded(sheet.map((row) => row.map(cellText).join(form.delimiter)).join('\n'), form),
    xlsx: () => xlsx({ Blad1: sheet }),
    json: () =>
      encoded(JSON.stringify(form.isReport ? { result: records } : records, null, form.quotesAll ? 2 : 0), form),
    jsonl: () => encoded(records.map((record) => JSON.stringify(record)).join('\n'), form),
  }[form.format]();
  return form.packing === 'gzip' ? gzipSync(bytes) : form.packing === 'zip' ? zip({ 'export/log': bytes }) : bytes;
}

function encoded(lines: string, { encoding, lineEnd }: Form) {
  const text = lines.replaceAll('\n', lineEnd);
  if (encoding === 'utf-8' || encoding === 'windows-1252')
    return Buffer.from(text, encoding === 'utf-8' ? 'utf8' : 'latin1');
  const bytes = Buffer.from(`\uFEFF${text}`, encoding === 'bom' ? 'utf8' : 'utf16le');
  return encoding === 'utf-16be' ? bytes.swap16() : bytes;
}
