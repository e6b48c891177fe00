// The purchase list as one table, for the workbook and for purchases.csv.
import { type PublicCharging, type PurchaseLine, type PurchaseList, purchaseLabel } from '@haulwatt/domain';
import { csv } from '@haulwatt/domain/table-text';

/** A phase's list with names for its sites, and with only the fleets that its reader may see. */
export interface NamedPurchases {
  readonly name: string;
  readonly purchases?: Pick<PurchaseList<string>, 'fleets' | 'stations'>;
}

interface Row {
  readonly phase: string;
  readonly owner: string;
  readonly line?: PurchaseLine<string>;
  readonly charger?: PublicCharging<string>;
}

export function purchaseRows(phases: readonly NamedPurchases[]): Row[] {
  return phases.flatMap(({ name: phase, purchases: { fleets, stations } = { fleets: [], stations: [] } }) => [
    ...fleets.flatMap(({ name: owner, lines }) => lines.map((line) => ({ phase, owner, line }))),
    ...stations.map((line) => ({ phase, owner: 'Shared stations', line })),
    ...fleets.flatMap(({ name: owner, publicChargers }) =>
      publicChargers.map((charger) => ({ phase, owner, charger })),
    ),
  ]);
}

function toCents(eur: number | undefined): number | null {
  return eur === undefined ? null : Math.round(eur * 100) / 100;
}

export const PURCHASE_COLUMNS: Readonly<Record<string, (row: Row) => string | number | null>> = {
  Phase: (row) => row.phase,
  For: (row) => row.owner,
  Site: ({ line, charger }) => line?.site ?? charger?.site ?? 'No depot',
  Item: ({ line }) => (line === undefined ? 'Public charging' : purchaseLabel(line)),
  'Range (km)': ({ line }) => line?.rangeKm ?? null,
  'Power (kW)': ({ line }) => line?.powerKw ?? null,
  'Price each (EUR)': ({ line }) => line?.priceEur ?? null,
  'New in this phase': ({ line }) => line?.newCount ?? null,
  'Investment in this phase (EUR)': ({ line }) => toCents(line?.newInvestmentEur),
  'Total so far': ({ line }) => line?.count ?? null,
  'Investment so far (EUR)': ({ line }) => toCents(line?.investmentEur),
  'Energy (kWh/year)': ({ charger }) => (charger === undefined ? null : Math.round(charger.kwhAYear)),
  'Price (EUR/kWh)': ({ charger }) => charger?.eurPerKwh ?? null,
};

export function purchasesCsv(phases: readonly NamedPurchases[], synthetic: boolean): string {
  return csv(purchaseRows(phases), { ...PURCHASE_COLUMNS, ...(synthetic && { Source: () => 'synthetic' }) });
}
