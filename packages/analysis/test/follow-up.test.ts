import { solveRequestSchema } from '@haulwatt/domain';
import { expect, it } from 'vitest';
import { followUp } from '../src/index.js';

/** From [site, arrival, hours of dwell], with 100 km to each next visit. */
const truckOf = (visits, more = {}) => ({
  id: 'T',
  rangeKm: 1000,
  route: visits.map(([site]) => site),
  arrivesAt: visits.map(([, at]) => Date.parse(`2025-${at}:00Z`) / 1000),
  dwellMinutes: visits.map(([, , hours]) => hours * 60),
  legKm: visits.slice(1).map(() => 100),
  ...more,
});

function kmByMonth(truck, model, timeZone?) {
  const request = solveRequestSchema.parse({ model, phases: [{ thresholds: [0] }] });
  const commitment = { request, stations: [], threshold: 0, truckCount: 1, pools: [] };
  return followUp({ name: 'A', trucks: [truck] }, commitment, timeZone).map(({ month, km }) => [month, km]);
}

it('a night away splits a trip between months by trucks, but a tour stays whole', () => {
  const truck = truckOf(
    [
      [0, '01-31T06:00', 1],
      [1, '01-31T18:00', 12],
      [0, '02-01T18:00', 12],
      [1, '02-02T10:00', 1],
      [0, '02-02T18:00', 12],
    ],
    { base: 0 },
  );
  expect(kmByMonth(truck, 'trucks')).toEqual([
    ['2025-01', 100],
    ['2025-02', 300],
  ]);
  expect(kmByMonth(truck, 'tours')).toEqual([
    ['2025-01', 200],
    ['2025-02', 200],
  ]);
});

it("months are those of the network's time zone", () => {
  const truck = truckOf([
    [0, '01-31T23:30', 0],
    [1, '02-01T02:00', 0],
  ]);
  expect(kmByMonth(truck, 'trucks')).toEqual([['2025-01', 100]]);
  expect(kmByMonth(truck, 'trucks', 'Europe/Stockholm')).toEqual([['2025-02', 100]]);
});
