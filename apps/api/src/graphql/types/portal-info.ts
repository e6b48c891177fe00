import { BATTERY_PRESETS_KWH, CHARGER_PRESETS_KW, DEFAULTS } from '@haulwatt/domain';
import { holdsSyntheticData, requiresSecondFactor } from '@haulwatt/portal';
import { builder } from '../builder.js';

const DefaultsType = builder.objectRef<typeof DEFAULTS>('Defaults').implement({
  description: 'What holds where nothing else is given.',
  fields: (t) => ({
    siteCount: t.exposeInt('siteCount', { description: 'The sites that a network looks for.' }),
    accessKm: t.exposeFloat('accessKm', { description: 'How near a truck must come to visit a site.' }),
    timeLimitSeconds: t.exposeFloat('timeLimitSeconds', { description: 'For each phase of a solve by trucks.' }),
    consumptionKwhPerKm: t.exposeFloat('consumptionKwhPerKm', {
      description: 'Of a truck whose range is given by its battery.',
    }),
    winterConsumptionKwhPerKm: t.exposeFloat('winterConsumptionKwhPerKm', { description: 'In the winter replay.' }),
    reserve: t.exposeFloat('reserve', { description: 'The fraction of a battery that is not counted on.' }),
    chargerKw: t.exposeFloat('chargerKw', { description: 'The power of a charger.' }),
    dieselKgCo2PerKm: t.exposeFloat('dieselKgCo2PerKm', { description: 'At the tailpipe.' }),
    siteCostEur: t.exposeFloat('siteCostEur', { description: 'A placeholder.' }),
    chargerCostEur: t.exposeFloat('chargerCostEur', { description: 'A placeholder.' }),
    truckCostEur: t.exposeFloat('truckCostEur', { description: "An electric truck's premium over a diesel." }),
    extraMinutes: t.exposeFloat('extraMinutes', { description: 'What charging may add to a working day.' }),
    baseKw: t.exposeFloat('baseKw', { description: 'The power of a charger at a base.' }),
    batteryPresetsKwh: t.floatList({
      description: 'Batteries of trucks on the market.',
      resolve: () => BATTERY_PRESETS_KWH,
    }),
    chargerPresetsKw: t.floatList({
      description: 'Overnight, CCS and MCS chargers.',
      resolve: () => CHARGER_PRESETS_KW,
    }),
  }),
});

const PortalInfoType = builder.objectRef<object>('PortalInfo').implement({
  description: 'Facts about the portal as a whole.',
  fields: (t) => ({
    synthetic: t.boolean({
      description: 'Whether some of its logs are generated ones.',
      resolve: (_info, _args, { read }) => read(holdsSyntheticData, {}),
    }),
    requiresSecondFactor: t.boolean({
      description: 'Whether every member must have a second factor to sign in.',
      resolve: (_info, _args, { read }) => read(requiresSecondFactor, {}),
    }),
    defaults: t.field({ type: DefaultsType, description: 'What forms start from.', resolve: () => DEFAULTS }),
  }),
});

builder.queryFields((t) => ({
  portal: t.field({ type: PortalInfoType, description: 'This portal.', resolve: () => ({}) }),
}));
