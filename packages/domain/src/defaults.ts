/** Every default that a user may change. Their sources are in docs/model.md. */
export const DEFAULTS = {
  siteCount: 300,
  accessKm: 2,
  seed: 1,
  timeLimitSeconds: 60,
  /** With no time limit given, how long a solve waits at least for its plan or bound to move. */
  stallSeconds: 6,
  tourSolveSeconds: 40,
  consumptionKwhPerKm: 1.2,
  winterConsumptionKwhPerKm: 1.5,
  reserve: 0.15,
  chargerKw: 350,
  dieselKgCo2PerKm: 0.86,
  siteCostEur: 250_000,
  chargerCostEur: 300_000,
  extraMinutes: 30,
  baseKw: 100,
  truckCostEur: 180_000,
} as const;

export const BATTERY_PRESETS_KWH: readonly number[] = [540, 621];
export const CHARGER_PRESETS_KW: readonly number[] = [100, 350, 1000];
