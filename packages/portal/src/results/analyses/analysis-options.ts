import { ANALYSIS_KINDS } from '@haulwatt/db';
import { z } from 'zod';
import * as field from '../../core/input/fields.js';

const MAX_STATIONS = 10_000;

export const analysisSchema = z.object({
  phaseId: z.string(),
  kind: z.enum(ANALYSIS_KINDS),
  timeLimitSeconds: field.timeLimitSeconds.nullish(),
  fitFraction: z.number().gt(0).lt(1).nullish(),
  winterConsumptionKwhPerKm: z.number().positive().max(100).nullish(),
  robust: z.boolean().nullish(),
  asBuilt: z.boolean().nullish(),
  budgetEur: field.euros.nullish(),
  maxStations: z.int().min(0).max(MAX_STATIONS).nullish(),
  chargerKw: field.chargerKw.nullish(),
  chargerCostEur: field.euros.nullish(),
  dieselKgCo2PerKm: z.number().min(0).max(100).nullish(),
});

export type AnalysisOptions = field.WithoutNulls<z.output<typeof analysisSchema>>;
