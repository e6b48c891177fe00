import type { Network, SolveControl, SolveRequest, SolveRequestInput } from '@haulwatt/domain';
import {
  type BudgetResult,
  type StationCurve as SearchedCurve,
  type CurvePoint as SearchedPoint,
  searchCurve,
} from '@haulwatt/solver';
import { type PhaseInvestment, phaseInvestments } from '../business/phase-investments.js';
import type { SizingOptions } from '../sizing/simulate-plan.js';

export interface CurvePoint extends SearchedPoint, PhaseInvestment {}

export interface StationCurve extends SearchedCurve {
  readonly points: readonly CurvePoint[];
}

/** A result with the business case's investment, as if it were built in one phase. */
export function withInvestment<Result extends Pick<BudgetResult, 'sites' | 'fleets'>>(
  network: Network,
  request: SolveRequest,
  result: Result,
  sizing: SizingOptions,
): Result & PhaseInvestment {
  return { ...result, ...phaseInvestments(network, { request, phases: [result] }, sizing)[0] };
}

/** The fairest result for each number of stations, and its investment. */
export async function stationCurve(
  network: Network,
  request: SolveRequestInput,
  options: { readonly maxStations?: number } = {},
  control: SolveControl = {},
  sizing: SizingOptions = {},
): Promise<StationCurve> {
  const curve = await searchCurve(network, request, options, control);
  return { ...curve, points: curve.points.map((point) => withInvestment(network, curve.request, point, sizing)) };
}
