import type { FullSettings } from '@haulwatt/portal';
import { builder } from '../builder.js';

const ModelEnum = builder.enumType('Model', {
  description: 'What it takes for a km to count as electric.',
  values: {
    TRUCKS: {
      value: 'trucks',
      description: "The paper's: the fewest stations, with trucks that drive their whole logs on batteries.",
    },
    TOURS: {
      value: 'tours',
      description:
        'The least investment in stations and trucks, which charge at base and get the tours that suit them.',
    },
  } as const,
});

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
  description: 'What a solve optimises.',
  values: {
    STATIONS: { value: 'stations', description: 'The number of stations.' },
    COST: { value: 'cost', description: 'What their sites cost.' },
    SAVINGS: {
      value: 'savings',
      description:
        "The highest yearly saving against diesel, at the plan's shared prices. The solve also chooses the truck types and depot chargers. It is a plan by tours, and a threshold of 0 means whatever pays.",
    },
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
  model: {
    type: ModelEnum,
    description: 'It can change only while all phases are drafts, and they then lose their solutions and analyses.',
  },
  strategy: { type: StrategyEnum, description: 'How far ahead to look.' },
  method: { type: MethodEnum, description: 'By trucks: which algorithm solves.' },
  objective: {
    type: ObjectiveEnum,
    description:
      'By trucks: what to minimise. SAVINGS also sets the model to TOURS. A change to or from SAVINGS is treated like a change of model.',
  },
  charging: { type: ChargingEnum, description: 'By trucks: what a visit to a station gives.' },
  chargerKw: { type: 'Float', description: "A station's chargers: for tours, timed charging and sizing." },
  siteCostEur: {
    type: 'Float',
    description:
      'The cost of a site that has none of its own. It follows the price `siteEur` in `Plan.terms`, unless it is set here.',
  },
  rangeMargin: { type: 'Float', description: 'The fraction of each range that is kept unused.' },
  preferTraffic: {
    type: 'Boolean',
    description: 'By trucks: among equal plans, take the stations that serve most other traffic.',
  },
  robust: {
    type: 'Boolean',
    description: 'Buy just enough for the low end of the expected range to meet each threshold.',
  },
  timeLimitSeconds: { type: 'Float', description: 'For each phase.' },
  stopsEarly: {
    type: 'Boolean',
    description:
      'Also end once neither plan nor bound has moved for a while. Giving a time limit turns it off, and turning it on alone brings back the usual limit.',
  },
  seed: { type: 'Int', description: 'Of the random search.' },
  extraMinutes: {
    type: 'Float',
    description: 'By tours: what charging may add to a working day, besides the legal breaks.',
  },
  baseKw: {
    type: 'Float',
    description:
      "By tours: the power of each electric truck's charger at its depot. For savings it is the highest power that the solve may choose.",
  },
  chargerCostEur: {
    type: 'Float',
    description:
      "By tours: a station's first charger, on top of its site. It follows the charger prices in `Plan.terms`, unless it is set here.",
  },
  truckCostEur: {
    type: 'Float',
    description:
      "By tours: an electric truck's premium over a diesel, its base charger included. It follows the truck prices in `Plan.terms`, unless it is set here.",
  },
} as const;

export const PlanSettingsType = builder.objectRef<FullSettings>('PlanSettings').implement({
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
    stopsEarly: t.expose('stopsEarly', SETTINGS.stopsEarly),
    seed: t.expose('seed', SETTINGS.seed),
    model: t.expose('model', SETTINGS.model),
    extraMinutes: t.expose('extraMinutes', SETTINGS.extraMinutes),
    baseKw: t.expose('baseKw', SETTINGS.baseKw),
    chargerCostEur: t.expose('chargerCostEur', SETTINGS.chargerCostEur),
    truckCostEur: t.expose('truckCostEur', SETTINGS.truckCostEur),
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
    stopsEarly: t.field(SETTINGS.stopsEarly),
    seed: t.field(SETTINGS.seed),
    model: t.field(SETTINGS.model),
    extraMinutes: t.field(SETTINGS.extraMinutes),
    baseKw: t.field(SETTINGS.baseKw),
    chargerCostEur: t.field(SETTINGS.chargerCostEur),
    truckCostEur: t.field(SETTINGS.truckCostEur),
  }),
});
