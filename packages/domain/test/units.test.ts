import { expect, it } from 'vitest';
import { distanceKm, rangeSettingSchema, usableRangeKm, wallClock } from '../src/index.js';

it('measures a degree as 111.2 km, also across the antimeridian', () => {
  expect(distanceKm(57, 12, 58, 12)).toBeCloseTo(111.195, 2);
  expect(distanceKm(0, 179.5, 0, -179.5)).toBeCloseTo(111.195, 2);
});

it('gives the smallest range class that covers the median day', () => {
  expect([0, 100, 101, 200, 250, 900].map((km) => usableRangeKm({ kind: 'auto' }, km))).toEqual([
    100, 100, 200, 200, 300, 300,
  ]);
});

it('takes the reserve off a battery', () => {
  expect(usableRangeKm(rangeSettingSchema.parse({ kind: 'battery', batteryKwh: 540 }), 0)).toBeCloseTo(382.5);
});

it.each([
  ['Europe/Stockholm', '2024-03-31T00:59:59Z', 1],
  ['Europe/Stockholm', '2024-03-31T01:00:00Z', 2],
  ['Europe/Stockholm', '2024-03-30T23:59:59Z', 1],
  ['Europe/Stockholm', '2024-10-27T00:59:59Z', 2],
  ['Europe/Stockholm', '2024-10-27T23:59:59Z', 1],
  ['Asia/Beirut', '2024-03-30T21:59:59Z', 2],
  ['Asia/Beirut', '2024-03-30T22:00:00Z', 3],
  ['America/St_Johns', '2024-01-01T00:00:00Z', -3.5],
  ['UTC', '2024-01-01T00:00:00Z', 0],
])('reads the wall clock of %s at %s', (zone, instant, hours) => {
  const seconds = Date.parse(instant) / 1000;
  expect(wallClock(zone)(seconds) - seconds).toBe(hours * 3600);
});
