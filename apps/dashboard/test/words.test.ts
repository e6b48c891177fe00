import { describe, expect, it } from 'vitest';
import { proofOf } from '../src/plan/proof';
import { toCsv } from '../src/text/download';
import { chosenPercent, day, dayAt, euros, km, percent } from '../src/text/format';
import { parsePercents } from '../src/text/parse-percents';

const plain = (text: string): string => text.replaceAll('\u00a0', ' ');

describe('figures', () => {
  it('carry their unit, and no more digits than mean something', () => {
    const written = [
      km(0),
      km(2.46),
      km(9.96),
      km(12345.6),
      percent(0.1224),
      chosenPercent(0.07),
      chosenPercent(0.125),
    ];
    expect(written.map(plain)).toEqual(['0 km', '2.5 km', '10 km', '12,346 km', '12.2%', '7%', '12.5%']);
    expect([250_000, 4_250_000, -1200, -0.2].map(euros).map(plain)).toEqual(['€250,000', '€4.25m', '−€1,200', '€0']);
    expect(day('2027-01-01')).toBe('1 Jan 2027');
  });
});

describe('a midnight', () => {
  it('begins the day of its own time zone', () => {
    expect(dayAt('2027-01-14T23:00:00Z', 'Europe/Stockholm')).toBe('15 Jan 2027');
  });
});

describe('a proof', () => {
  it('counts the stations above the bound', () => {
    expect(proofOf({ stationCount: 17, lowerBound: 17 })).toEqual({ proven: true, text: 'Proven fewest' });
    expect(proofOf({ stationCount: 17, lowerBound: 15 })).toEqual({
      proven: false,
      text: 'At most 2 more than needed',
    });
  });

  it('goes by the investment of a plan by tours, whatever its stations', () => {
    const plan = { stationCount: 4, lowerBound: 4, costEur: 900, costLowerBoundEur: 900, investmentEur: 7000 };
    expect(proofOf({ ...plan, investmentLowerBoundEur: 7000 }).text).toBe('Proven least investment');
    expect(proofOf({ ...plan, investmentLowerBoundEur: 6500 })).toEqual({
      proven: false,
      text: 'At most €500 more than needed',
    });
  });

  it('goes by cost when that was the aim, whatever the count', () => {
    expect(proofOf({ stationCount: 5, lowerBound: 3, costEur: 900, costLowerBoundEur: 900 }).text).toBe(
      'Proven cheapest',
    );
    expect(proofOf({ stationCount: 3, lowerBound: 3, costEur: 900, costLowerBoundEur: 700 }).text).toBe(
      'At most €200 more than needed',
    );
  });
});

describe('typed thresholds', () => {
  it.each(['3, 7.5, 30', '3,7.5,30', '3% 7.5% 30%', ' 3; 7.5; 30 '])('reads "%s"', (text) => {
    expect(parsePercents(text)).toEqual([0.03, 0.075, 0.3]);
  });

  it.each(['', 'many', '3, 101', '-1', '3, 7,5, 30', '2,5; 7'])('refuses "%s"', (text) => {
    expect(() => parsePercents(text)).toThrow('one percentage from 0 to 100');
  });
});

describe('a CSV download', () => {
  it('keeps text from running as a formula, and numbers as numbers', async () => {
    const csv = await toCsv(
      ['=Name', 'Longitude'],
      [
        ['=1+1', -97.7],
        ['@a\nb', null],
        [' +x', 0],
        ['Borås, "west"', 1],
      ],
    );
    expect(csv).toBe(`\ufeff"'=Name",Longitude\r\n"'=1+1",-97.7\r\n"'@a\nb",\r\n"' +x",0\r\n"Borås, ""west""",1\r\n`);
  });
});
