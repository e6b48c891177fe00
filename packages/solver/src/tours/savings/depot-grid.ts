import type { Depot, SavingsTask } from './savings-task.js';
import type { Outlay } from './yearly-costs.js';

/** Whether the depot has its larger connection with this load. */
export function isUpgraded({ capKw, upgrade }: Depot, loadKw: number): boolean {
  return upgrade !== undefined && (upgrade.isBought || loadKw > capKw);
}

/**
 * What a depot's grid connections cost with these loads, one for each fleet that charges there. It is the larger
 * connection if the depot needs that. Otherwise each fleet that draws more than a yard has to spare needs a new one.
 */
export function gridOutlay(
  { connection, costs }: SavingsTask,
  depot: Depot | undefined,
  loadsKw: readonly number[],
): Outlay {
  const totalKw = loadsKw.reduce((sum, kw) => sum + kw, 0);
  if (depot?.upgrade !== undefined && isUpgraded(depot, totalKw)) return depot.upgrade.outlay;
  const count = loadsKw.filter((kw) => kw > costs.prices.yardKw).length;
  return { eurAYear: count * connection.eurAYear, investmentEur: count * connection.investmentEur };
}
