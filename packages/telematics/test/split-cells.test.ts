import { describe, expect, test } from 'vitest';
import { previewLog } from '../src/index.js';
import { file, read, table, tracksOf } from './files.js';
import { errand, iso, type Point } from './journey.js';

const TIMES = ['2024-02-14T07:00Z;2024-02-14T08:35Z', '2024-02-14T12:00Z;2024-02-14T13:35Z'];

describe("a logbook's km in several columns", () => {
  const PLACES = ['57.721;12.94;57.782;14.156', '57.782;14.156;57.721;12.94'];
  const logbook = (headers: string, ...cells: string[]) =>
    table(
      `start time;end time;start lat;start lon;end lat;end lon;${headers}`,
      errand().points.slice(0, 2),
      (_, n) => `${TIMES[n]};${PLACES[n]};${cells[n]}`,
    );

  test.each([
    ['loaded km;empty km', '80;30', ';110'],
    ['loaded km;empty km;total km', '80;30;110', '0;110;110'],
    ['Loaded km;Empty km;km', '80;30;', '0;110;110'],
    ['km;of which private km', '110;30', '110;0'],
    ['km;private km', '110;0', '0;110'],
    ['km;private km', '80;30', '10;100'],
    ['Distance (business);Distance (private);Distance (commute)', '100;5;5', '0;0;110'],
    ['business km;private km;loaded km;empty km', '110;0;80;30', '0;110;0;110'],
    ['Lastkilometer;Leerkilometer', '80,5;29,5', '0;110'],
    ['Tjänst (mil);Privat (mil)', '8;3', '0;11'],
    ['Dienstlich;Privat', '110;', ';110'],
    ['km en charge;km à vide', '80;30', '10;100'],
    ['km üzleti;km magán', '110;0', '0;110'],
    ['km aa;km bb;km cc', '80;30;110', '10;100;110'],
    ['km;Private;Loaded (t);Empty (t)', '110;1;24;8', '110;0;24;8'],
  ])('are read under %s', async (headers, ...cells) => {
    const { tracks, report } = await read(logbook(headers, ...cells));
    expect(tracks[0].km).toBeCloseTo(220);
    expect(report.warnings).toEqual([]);
  });

  test('are added up below a row of units', async () => {
    const text = logbook('business km;private km', '80;30', '0;110').replace('\n', '\n;;deg;deg;deg;deg;km;km\n');
    expect((await tracksOf(text))[0].km).toBeCloseTo(220);
  });

  test('are questioned where nothing shows how they belong together', async () => {
    const { report } = await read(logbook('km aa;km bb', '80;30', '80;100'));
    expect(report.warnings.join()).toMatch(/column "km aa", but "km bb" gives some trips more/);
  });

  test("are still added up with the preview's columns", async () => {
    const text = logbook('business km;private km', '80;30', '0;110');
    const { columns } = await previewLog(file(text));
    expect((await tracksOf(text, { columns }))[0].km).toBeCloseTo(220);
  });
});

describe('a position in one cell', () => {
  test.each([
    ['From lat/lon;To lat/lon', '57.721,12.94', '57.782,14.156'],
    ['start_lon_lat;end_lon_lat', '12.94,57.721', '14.156,57.782'],
    ['Origin pin;Destination pin', '(57.721, 12.94)', '(57.782, 14.156)'],
  ])("goes before a logbook's site names under %s", async (headers, from, to) => {
    const [{ fixes, km }] = await tracksOf(
      `start time;end time;From;To;${headers};km\n${TIMES[0]};North Yard;Gate 2;${from};${to};110`,
    );
    expect([fixes.latMicrodegrees[0], fixes.lonMicrodegrees[0], km]).toEqual([57_721_000, 12_940_000, 110]);
  });

  test.each<(p: Point) => string>([
    (p) => `[${p.lat}, ${p.lon}]`,
    (p) => `${p.lat} ${p.lon}`,
    (p) => `{'lng': ${p.lon}, 'lat': ${p.lat}}`,
    (p) => `LatLng(${p.lat}, ${p.lon})`,
    (p) => `geo:${p.lat},${p.lon}`,
    (p) => `https://maps.example/?q=${p.lat},${p.lon}`,
  ])('is found under an unknown header, form %#', async (cell) => {
    const text = table('aa;bb;cc', errand().points, (p, n) => `${iso(p.seconds)};${cell(p)};${(n / 7).toFixed(5)}`);
    expect((await tracksOf(text))[0].km).toBeCloseTo(108, 0);
  });

  test('is offered as a role when no position is found', async () => {
    await expect(read('time;aa\n2024-02-14T07:00Z;north')).rejects.toThrow('name it as position');
  });
});
