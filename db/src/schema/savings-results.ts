// Purchase lists and savings as they are stored. Fleets and operators go by id, so that each reader gets its own part.
import type * as domain from '@haulwatt/domain';
import type { Place } from './networks.js';

export interface FleetPurchases extends Omit<domain.FleetPurchases<Place>, 'name'> {
  readonly fleetId: string;
}

/** What is summed over all fleets is null for an operator. */
export interface PurchaseList {
  readonly fleets: readonly FleetPurchases[];
  readonly stations: readonly domain.PurchaseLine<Place>[];
  readonly investmentEur: number | null;
  readonly newInvestmentEur: number | null;
}

interface Saving extends domain.ExpectedSaving {
  readonly savingEurAYear: number;
}

export interface Savings {
  /** Null for an operator. */
  readonly wholeEurAYear: number | null;
  readonly operators: readonly (Saving & { readonly operatorId: string })[];
  readonly fleets: readonly (Saving & { readonly fleetId: string })[];
}

export type SavingsCurve = domain.SavingsCurve & { readonly warnings: readonly string[] };

export interface OperatorAlone extends Omit<domain.SavingAlone, 'name'> {
  readonly operatorId: string;
}

export interface SavingsAlone {
  readonly phases: readonly { readonly position: number; readonly operators: readonly OperatorAlone[] }[];
}
