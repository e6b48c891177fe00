import { z } from 'zod';
import { DEFAULTS } from './defaults.js';
import { type TourSettings, tourSettingsSchema } from './tours/settings.js';

const sites = z.array(z.int().min(0)).default([]);

export const MODELS = ['trucks', 'tours'] as const;
export const METHODS = ['auto', 'milp', 'paper'] as const;
export const STRATEGIES = ['stepwise', 'foresight'] as const;
export const OBJECTIVES = ['stations', 'cost'] as const;

const chargingRuleSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('instant') }),
  z.object({ kind: z.literal('timed'), powerKw: z.number().positive().default(DEFAULTS.chargerKw) }),
]);

const fieldsSchema = z.object({
  /** `trucks`, the paper's, unless given. */
  model: z.enum(MODELS).optional(),
  /** Read only when the model is `tours`. */
  tours: tourSettingsSchema.optional(),
  phases: z
    .array(
      z.object({
        /** A fraction for each fleet, in the network's order. */
        thresholds: z.array(z.number().min(0).max(1)),
        /** Sites that must be stations in this phase, and so in all later ones. */
        required: sites,
        /** Sites that this phase may not build on. A station that stands already stays. */
        banned: sites,
      }),
    )
    .min(1),
  /** Stations that stand before the first phase, besides the network's existing ones. */
  built: sites,
  /**
   * For each fleet in the network's order, the trucks that are electric already and must stay so. By tours, a pool
   * has as many electric trucks as are named of it.
   */
  electricTrucks: z.array(z.array(z.string())).default([]),
  strategy: z.enum(STRATEGIES).default('stepwise'),
  method: z.enum(METHODS).default('auto'),
  objective: z.enum(OBJECTIVES).default('stations'),
  /** The cost of a site that states none. */
  siteCostEur: z.number().min(0).default(DEFAULTS.siteCostEur),
  charging: chargingRuleSchema.default({ kind: 'instant' }),
  /** The fraction of each range that the plan keeps unused. */
  rangeMargin: z.number().min(0).lt(1).default(0),
  /** Among plans that are equal in stations and km, prefer stations that serve the most further traffic. */
  preferTraffic: z.boolean().default(false),
  /** For each phase, and used in full unless the plan is proven. Without one, a solve also ends where it stalls. */
  timeLimitSeconds: z.number().positive().optional(),
  /** The limit that was filled in where none was given. A request that is passed on with another limit uses it in full. */
  usualTimeLimitSeconds: z.number().positive().optional(),
  seed: z.int().default(DEFAULTS.seed),
});

/** Everything that a solve depends on besides the network. The defaults are the paper's model. */
export const solveRequestSchema = fieldsSchema.transform((request) => {
  const tours = tourSettingsOf(request);
  // A plan by tours is seldom proven to the last km, so its phases share a shorter time.
  const usualSeconds = tours ? DEFAULTS.tourSolveSeconds / request.phases.length : DEFAULTS.timeLimitSeconds;
  const { timeLimitSeconds = usualSeconds } = request;
  const usual = request.timeLimitSeconds === undefined && { usualTimeLimitSeconds: usualSeconds };
  return { ...request, ...(tours && { tours }), timeLimitSeconds, ...usual };
});

/** A request as a caller writes it: only `phases` is needed. */
export type SolveRequestInput = z.input<typeof solveRequestSchema>;
export type SolveRequest = Readonly<z.output<typeof solveRequestSchema>>;

/** Whether no time limit was given, so that the solve ends once neither plan nor bound has moved for a while. */
export function stopsEarly({ timeLimitSeconds, usualTimeLimitSeconds }: SolveRequest): boolean {
  return timeLimitSeconds === usualTimeLimitSeconds;
}

/** The request with a limit that a user gave, if there is one. */
export function withTimeLimit(request: SolveRequest, timeLimitSeconds: number | undefined): SolveRequest {
  const { usualTimeLimitSeconds: _, ...rest } = request;
  return timeLimitSeconds === undefined ? request : { ...rest, timeLimitSeconds };
}

/** The settings of a request by tours, with their defaults. Undefined for a request by trucks. */
export function tourSettingsOf({
  model,
  tours,
}: Pick<z.input<typeof fieldsSchema>, 'model' | 'tours'>): TourSettings | undefined {
  return model === 'tours' ? tourSettingsSchema.parse(tours ?? {}) : undefined;
}
