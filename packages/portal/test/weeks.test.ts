import { expect, it } from 'vitest';
import { weeksIn } from '../src/planning/pools/weeks.js';

const seconds = (text) => Date.parse(text) / 1000;

it('a week runs between local midnights, also when the clocks change in it', () => {
  expect(weeksIn('Europe/Stockholm').of('2025-03-30')).toEqual({
    monday: '2025-03-24',
    startsAt: seconds('2025-03-24T00:00:00+01:00'),
    endsAt: seconds('2025-03-31T00:00:00+02:00'),
  });
});

it('a tour is in every week that it touches, by the local clock', () => {
  const tour = [seconds('2025-03-09T12:00:00Z'), seconds('2025-03-09T23:30:00Z')] as const;
  expect(weeksIn('Europe/Stockholm').between(...tour)).toEqual(['2025-03-03', '2025-03-10']);
  expect(weeksIn('America/Chicago').between(...tour)).toEqual(['2025-03-03']);
});
