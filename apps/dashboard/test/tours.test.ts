import { describe, expect, it } from 'vitest';
import { stepsByThreshold } from '../src/screens/plans/like-for-like';
import { packLanes, spanIn } from '../src/screens/rosters/lanes';
import { chosenPercent } from '../src/text/format';

describe('two plans, like for like', () => {
  const phase = (name: string, a: number, b = a) => ({
    name,
    fleets: [
      { fleet: { id: 'a' }, threshold: a },
      { fleet: { id: 'b' }, threshold: b },
    ],
  });

  it('pairs only the phases that ask the same of every fleet', () => {
    const plans = [
      [phase('A1', 0.07), phase('A2', 0.3), phase('A3', 0.3), phase('A4', 0.4, 0.5)],
      [phase('B1', 0.15), phase('B2', 0.3), phase('B3', 0.5, 0.4)],
    ];
    expect(
      stepsByThreshold(plans, chosenPercent).map(({ name, phases }) => [name, ...phases.map((it) => it?.name)]),
    ).toEqual([
      ['7%', 'A1', undefined],
      ['15%', undefined, 'B1'],
      ['30%', 'A2', 'B2'],
      ['30%', 'A3', undefined],
      ['40% / 50%', 'A4', undefined],
      ['50% / 40%', undefined, 'B3'],
    ]);
  });
});

describe("a week's timeline", () => {
  const hour = (hours: number) => new Date(hours * 3_600_000).toISOString();
  const span = (from: number, to: number) => ({ startsAt: hour(from), endsAt: hour(to) });

  it('has as many lanes as there are tours at once', () => {
    const tours = [span(0, 10), span(2, 4), span(4, 12), span(5, 6), span(11, 13)];
    expect(packLanes(tours).map((lane) => lane.map((tour) => tours.indexOf(tour)))).toEqual([[0, 4], [1, 2], [3]]);
  });

  it('cuts off what lies outside the week', () => {
    const across = (from: number, to: number) => spanIn(span(100, 200), hour(from), hour(to));
    expect([across(90, 110), across(150, 250), across(80, 90), across(200, 210)]).toEqual([
      { left: '0%', width: '10%' },
      { left: '50%', width: '50%' },
      undefined,
      undefined,
    ]);
  });
});
