import { groups, rollups, sum } from 'd3-array';
import type { ReactNode } from 'react';
import { isForSavings } from '@/plan/aim';
import { type Fleet, type Phase, type Plan, solvedPhases } from '@/plan/plan';
import { type Pool, usePools } from '@/plan/pools';
import { describeCounts } from '@/plan/truck-counts';
import { chosenPercent, number } from '@/text/format';
import { Loaded } from '@/ui/loaded';
import { TableCard } from '@/ui/table-card';

interface TrucksToBuyProps {
  readonly plan: Plan;
  readonly fleet: Fleet;
  readonly limit?: number;
}

/** A pool through all phases. The trucks that have no base share one row for each range. */
interface Purchase extends Pick<Pool, 'base' | 'name' | 'rangeKm'> {
  readonly pools: readonly (Pool & { readonly phase: Phase })[];
}

function purchasesOf(plan: Plan, poolsIn: ReadonlyMap<string, readonly Pool[]>): Purchase[] {
  const all = solvedPhases(plan).flatMap((phase) => poolsIn.get(phase.id)?.map((pool) => ({ ...pool, phase })) ?? []);
  return groups(all, ({ base, name, rangeKm }) => JSON.stringify([base?.id, name, !isForSavings(plan) && rangeKm]))
    .flatMap(([, pools]) =>
      pools[0] && pools.some((pool) => pool.electricTruckCount > 0) ? [{ ...pools[0], pools }] : [],
    )
    .sort((a, b) => (a.base?.name ?? '').localeCompare(b.base?.name ?? '') || a.rangeKm - b.rangeKm);
}

/** Null where the phase has no such pool, as after a newer network. */
function countIn({ pools }: Purchase, phase: Phase | undefined, countOf: (pool: Pool) => number): number | null {
  const own = pools.filter((pool) => pool.phase === phase);
  return own.length === 0 ? null : sum(own, countOf);
}

function typesIn({ pools }: Purchase, phase: Phase | undefined): string | null {
  const types = pools.filter((pool) => pool.phase === phase).flatMap(({ truckTypes }) => truckTypes);
  return describeCounts(
    rollups(
      types,
      (same) => sum(same, ({ count }) => count),
      ({ type }) => type.name,
    ),
  );
}

export function TrucksToBuy({ plan, fleet, limit }: TrucksToBuyProps): ReactNode {
  const phases = solvedPhases(plan);
  const last = phases.at(-1);
  const { rangeMargin } = plan.settings;
  const margin =
    rangeMargin > 0 && !isForSavings(plan)
      ? ` Ranges are those planned with, after ${chosenPercent(rangeMargin)} is kept in hand.`
      : '';
  return (
    <Loaded from={usePools(plan, fleet.id)}>
      {(poolsIn) => {
        const rows = purchasesOf(plan, poolsIn);
        return (
          <TableCard
            title={`Electric trucks for ${fleet.name} to buy`}
            hint={`Each replaces a diesel of its pool, whichever you like. Spare diesels are those to keep or hire for the busiest day, beyond the ones that are left.${margin}`}
            rows={rows}
            limit={limit}
            empty="The plan has no electric truck for this fleet."
            columns={(column) => [
              column.text('Depot', ({ base }) => base?.name ?? 'No depot'),
              ...(rows.some(({ name }) => name) ? [column.text('Pool', ({ name }) => name)] : []),
              isForSavings(plan)
                ? column.text('Types at the end', (row) => typesIn(row, last))
                : column.km('Range', (row) => row.rangeKm),
              ...phases.map((phase) => {
                const bought = (row: Purchase): number | null =>
                  countIn(row, phase, (pool) => pool.newElectricTruckCount);
                return column.count(phase.name, bought, (row) =>
                  bought(row) ? (
                    <span className="font-semibold">+{number(bought(row) ?? 0)}</span>
                  ) : (
                    <span className="text-muted">0</span>
                  ),
                );
              }),
              column.count('Electric at the end', (row) => countIn(row, last, (pool) => pool.electricTruckCount)),
              column.count('Trucks today', (row) => countIn(row, last, (pool) => pool.truckNames.length)),
              column.count('Spare diesels', (row) => countIn(row, last, (pool) => pool.spareDieselCount)),
            ]}
          />
        );
      }}
    </Loaded>
  );
}
