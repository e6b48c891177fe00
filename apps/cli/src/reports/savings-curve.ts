import type { SavingsCurve, SavingsPoint } from '@haulwatt/domain';
import { percent } from '@haulwatt/domain/wording';
import { savingText, share, wholeEuros } from '../terminal/format.js';
import { table } from '../terminal/table.js';

export function savingsCurveReport(curve: SavingsCurve): string[] {
  const { points, bestThreshold, breakEvenThreshold, ceiling } = curve;
  const noteOn = ({ threshold, isDrivable }: SavingsPoint): string =>
    [
      ...(threshold === bestThreshold ? ['best'] : []),
      ...(threshold === breakEvenThreshold ? ['break-even'] : []),
      ...(isDrivable ? [] : ['not drivable under the grid caps']),
    ].join(', ');
  const rows = points.map((point) => [
    percent(point.threshold),
    wholeEuros(point.savingEurAYear),
    ...point.fleets.map((fleet) => share(fleet.share)),
    point.electricTruckCount,
    point.newStationCount,
    point.publicChargerCount,
    wholeEuros(point.totalInvestmentEur),
    noteOn(point),
  ]);
  const names = points[0]?.fleets.map(({ name }) => name) ?? [];
  const counts = ['Electric trucks', 'New stations', 'Public chargers'];
  return [
    ...verdict(curve),
    '',
    ...table(['Threshold', 'Saving (EUR/year)', ...names, ...counts, 'Investment (EUR)', ''], rows, 0),
    '',
    `A threshold applies to every fleet. The highest that all fleets could reach is ${percent(Math.floor(100 * ceiling + 1e-9) / 100)}.`,
    "To write a point's plan, add --take PERCENT --out DIR.",
  ];
}

function verdict({ points, breakEvenThreshold }: SavingsCurve): string[] {
  const [best] = points;
  if (best === undefined || breakEvenThreshold === null) {
    return [
      'Nothing pays at these prices, so there is no break-even share. Each row gives the smallest loss that was found.',
    ];
  }
  return [
    `The best plan ${savingText(best.savingEurAYear)} compared with diesel, with ${share(best.share)} of all km electric.`,
    `Every fleet can make ${percent(breakEvenThreshold)} of its km electric without a loss for the fleets together.`,
  ];
}
