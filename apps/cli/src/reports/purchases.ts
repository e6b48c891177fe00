import { type Network, type PurchaseLine, type PurchaseList, purchaseLabel } from '@haulwatt/domain';
import { figure } from '@haulwatt/domain/wording';
import { siteLabel, wholeEuros } from '../terminal/format.js';
import { table } from '../terminal/table.js';

/** What a phase adds, and the public chargers that it uses. Each table comes after an empty line. */
export function purchaseTables(network: Network, list: PurchaseList<number> | undefined): string[] {
  if (list === undefined) return [];
  return [...toBuy(network, list), ...publicChargers(network, list)];
}

function toBuy(network: Network, list: PurchaseList<number>): string[] {
  const isNew = ({ newCount, newInvestmentEur }: PurchaseLine<number>): boolean =>
    newCount !== 0 || Math.abs(newInvestmentEur) >= 0.5;
  const lines = [
    ...list.fleets.flatMap(({ name, lines: own }) => own.filter(isNew).map((line) => ({ ...line, owner: name }))),
    ...list.stations.filter(isNew).map((line) => ({ ...line, owner: 'Station' })),
  ];
  if (lines.length === 0) return ['', 'There is nothing to buy in this phase.'];
  const hasEarlier = Math.abs(list.investmentEur - list.newInvestmentEur) >= 0.5;
  const ifEarlier = <Cell>(cell: Cell): Cell[] => (hasEarlier ? [cell] : []);
  const rows = lines.map((line, index) => {
    const isSameOwner = lines[index - 1]?.owner === line.owner;
    const isSameSite = isSameOwner && lines[index - 1]?.site === line.site;
    const site = line.site === null ? 'No depot' : siteLabel(network, line.site);
    return [
      isSameOwner ? '' : line.owner,
      isSameSite ? '' : site,
      purchaseLabel(line),
      line.newCount === 0 ? 'upgrade' : line.newCount,
      ...ifEarlier(line.count),
      wholeEuros(line.newInvestmentEur),
    ];
  });
  const total = ['Total', '', '', '', ...ifEarlier(''), wholeEuros(list.newInvestmentEur)];
  return [
    '',
    ...table(
      ['For', 'Site', 'To buy', 'Number', ...ifEarlier('Total so far'), 'Investment (EUR)'],
      [...rows, total],
      3,
    ),
    ...(list.stations.length === 0 ? ['No station needs to be built.'] : []),
  ];
}

function publicChargers(network: Network, { fleets }: PurchaseList<number>): string[] {
  const rows = fleets.flatMap(({ name, publicChargers: used }) =>
    used.map(({ site, kwhAYear, eurPerKwh, costEurAYear }) => [
      name,
      siteLabel(network, site),
      figure(kwhAYear),
      figure(eurPerKwh, 2),
      figure(costEurAYear),
    ]),
  );
  const header = ['Fleet', 'Public charger', 'Energy (kWh/year)', 'Price (EUR/kWh)', 'Cost (EUR/year)'];
  return rows.length === 0 ? [] : ['', ...table(header, rows, 2)];
}
