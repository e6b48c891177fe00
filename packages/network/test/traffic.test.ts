import { distanceKm } from '@haulwatt/domain';
import { expect, it } from 'vitest';
import { traffic } from '../src/index.js';
import { fleetOf, trip } from './trip.js';

const lineKm = ({ path }) =>
  path.slice(1).reduce((sum, [lon, lat], index) => sum + distanceKm(lat, lon, path[index][1], path[index][0]), 0);
const totalKm = (lines) => lines.reduce((sum, line) => sum + lineKm(line), 0);
const linesOf = (...trips) => traffic([fleetOf('A', trips)]).lines;

it("draws a shared road once, with each truck's passes, whatever their lanes and fix rates", () => {
  const there = trip('Z').drive(30).drive(30, 20);
  const andBack = trip('Y', { from: [0, 0.03] })
    .drive(30, 0.03, 3)
    .drive(60, 0.03, 0.1)
    .drive(0, -0.03, 7);
  const { trucks, lines } = traffic([fleetOf('A', [there]), fleetOf('B', [andBack])]);
  expect(trucks).toEqual([
    { fleet: 'A', id: 'Z' },
    { fleet: 'B', id: 'Y' },
  ]);
  const roads = lines.filter((line) => lineKm(line) > 1);
  expect(roads.map((line) => [Math.round(lineKm(line) / 2) * 2, line.trucks, line.passes])).toEqual([
    [30, [0, 1], [1, 2]],
    [20, [0], [1]],
    [30, [1], [2]],
  ]);
});

it('does not depend on the order of trucks', () => {
  const trips = [trip('A').drive(10, 3), trip('B').drive(10, 3.1).drive(0, 9)];
  expect(linesOf(...trips)).toEqual(linesOf(...trips.toReversed()));
});

it('leaves gaps out, unless a log has little else', () => {
  expect(totalKm(linesOf(trip('T').drive(30).gap(50).drive(80)))).toBeCloseTo(60, -0.5);
  expect(totalKm(linesOf(trip('T').gap(50).stop().gap(80)))).toBeCloseTo(80, -0.5);
});

it('draws nothing for a parked truck', () => {
  expect(linesOf(trip('T').stop())).toEqual([]);
});

it('runs on across the antimeridian', () => {
  const [line, ...others] = linesOf(trip('T', { origin: { lat: -16.8, lon: 179.9 } }).drive(30));
  expect(others).toEqual([]);
  expect(line.path.at(-1)[0]).toBeCloseTo(180.18, 2);
});

it('stays small for a great many roads, and still draws them all', () => {
  const trips = Array.from({ length: 40 }, (_, row) =>
    trip(`T${row}`, { from: [0, 20 * row] }).drive(900, 20 * row, 5),
  );
  const lines = linesOf(...trips);
  expect(JSON.stringify(lines).length).toBeLessThan(300_000);
  expect(totalKm(lines) / (40 * 900)).toBeCloseTo(1, 1);
});

it('draws no road across a break or a ferry', () => {
  const lines = linesOf(trip('T').drive(10).breakOff(40).drive(50).ferry(90).drive(100));
  expect(Math.abs(totalKm(lines) - 30)).toBeLessThan(1.5);
});
