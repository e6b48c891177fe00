import type { PlanSettings } from '@haulwatt/db';
import { builder } from '../builder.js';

const StrategyEnum = builder.enumType('Strategy', {
  description: 'How far ahead a solve looks.',
  values: {
    STEPWISE: { value: 'stepwise', description: 'The least for each phase in turn.' },
    FORESIGHT: { value: 'foresight', description: 'The least for the last phase, built as late as can be.' },
  } as const,
});

const MethodEnum = builder.enumType('Method', {
  description: 'Which algorithm solves.',
  values: {
    AUTO: { value: 'auto', description: 'Local search, exact search and the MILP together.' },
    MILP: { value: 'milp', description: 'The window model in HiGHS.' },
    PAPER: { value: 'paper', description: "The paper's battery model in HiGHS. Slow; for comparison." },
  } as const,
});

const ObjectiveEnum = builder.enumType('Objective', {
  description: 'What a solve keeps least.',
  values: {
    STATIONS: { value: 'stations', description: 'The number of stations.' },
    COST: { value: 'cost', description: 'What their sites cost.' },
  } as const,
});

const ChargingEnum = builder.enumType('Charging', {
  description: 'What a visit to a station gives a truck.',
  values: {
    INSTANT: { value: 'instant', description: 'A full battery, also when it only passes.' },
    TIMED: { value: 'timed', description: "The charger's power times the minutes that it stands there anyway." },
  } as const,
});

const SETTINGS = {
  strategy: { type: StrategyEnum, description: 'How far ahead to look.' },
  method: { type: MethodEnum, description: 'Which algorithm solves.' },
  objective: { type: ObjectiveEnum, description: 'What to keep least.' },
  charging: { type: ChargingEnum, description: 'What a visit to a station gives.' },
  chargerKw: { type: 'Float', description: 'For timed charging, and for sizing.' },
  siteCostEur: { type: 'Float', description: 'Of a site that has no cost of its own.' },
  rangeMargin: { type: 'Float', description: 'The fraction of each range that is kept unused.' },
  preferTraffic: {
    type: 'Boolean',
    description: 'Among equal plans, take the stations that serve most other traffic.',
  },
  robust: { type: 'Boolean', description: 'Add stations until the thresholds also hold on held-out weeks.' },
  timeLimitSeconds: { type: 'Float', description: 'For each phase.' },
  seed: { type: 'Int', description: 'Of the random search.' },
} as const;

export const PlanSettingsType = builder.objectRef<PlanSettings>('PlanSettings').implement({
  description: "How a plan is solved. The defaults are the paper's model.",
  fields: (t) => ({
    strategy: t.expose('strategy', SETTINGS.strategy),
    method: t.expose('method', SETTINGS.method),
    objective: t.expose('objective', SETTINGS.objective),
    charging: t.expose('charging', SETTINGS.charging),
    chargerKw: t.expose('chargerKw', SETTINGS.chargerKw),
    siteCostEur: t.expose('siteCostEur', SETTINGS.siteCostEur),
    rangeMargin: t.expose('rangeMargin', SETTINGS.rangeMargin),
    preferTraffic: t.expose('preferTraffic', SETTINGS.preferTraffic),
    robust: t.expose('robust', SETTINGS.robust),
    timeLimitSeconds: t.expose('timeLimitSeconds', SETTINGS.timeLimitSeconds),
    seed: t.expose('seed', SETTINGS.seed),
  }),
});

export const PlanSettingsInput = builder.inputType('PlanSettingsInput', {
  description: 'What is left out stays as it is.',
  fields: (t) => ({
    strategy: t.field(SETTINGS.strategy),
    method: t.field(SETTINGS.method),
    objective: t.field(SETTINGS.objective),
    charging: t.field(SETTINGS.charging),
    chargerKw: t.field(SETTINGS.chargerKw),
    siteCostEur: t.field(SETTINGS.siteCostEur),
    rangeMargin: t.field(SETTINGS.rangeMargin),
    preferTraffic: t.field(SETTINGS.preferTraffic),
    robust: t.field(SETTINGS.robust),
    timeLimitSeconds: t.field(SETTINGS.timeLimitSeconds),
    seed: t.field(SETTINGS.seed),
  }),
});
