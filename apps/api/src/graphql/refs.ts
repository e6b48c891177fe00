// The types that refer to each other in circles. Each gets its fields in the file that is named for it.
import type { Place } from '@haulwatt/db';
import type * as portal from '@haulwatt/portal';
import { builder } from './builder.js';
import { connectionOf } from './connection.js';

export const OperatorType = builder.objectRef<portal.Operator>('Operator');
export const FleetType = builder.objectRef<portal.Fleet>('Fleet');
export const TruckType = builder.objectRef<portal.Truck>('Truck');
export const SiteType = builder.objectRef<Place>('Site');
export const NetworkType = builder.objectRef<portal.NetworkSummary>('Network');
export const PlanType = builder.objectRef<portal.Plan>('Plan');
export const PhaseType = builder.objectRef<portal.Phase>('Phase');
export const FleetPhaseType = builder.objectRef<portal.FleetPhase>('FleetPhase');
export const PoolType = builder.objectRef<portal.PoolInPhase>('Pool');
export const SolveType = builder.objectRef<portal.Solve>('Solve');
export const AnalysisType = builder.objectRef<portal.Analysis>('Analysis');
export const JobType = builder.objectRef<portal.JobState>('Job');

export const TruckConnection = connectionOf(TruckType);
