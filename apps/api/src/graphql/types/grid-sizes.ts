import type { BaseSize, CapFault } from '@haulwatt/db';
import { capFaultText } from '@haulwatt/domain';
import { builder } from '../builder.js';
import { SiteType } from '../refs.js';

export const BaseSizeType = builder.objectRef<BaseSize>('BaseSize').implement({
  description: 'What a fleet needs at a base or depot of its own.',
  fields: (t) => ({
    site: t.expose('site', { type: SiteType, description: 'The base.' }),
    restChargers: t.exposeInt('restChargers', { description: 'One for each truck that stands there at once.' }),
    restChargerKw: t.exposeFloat('restChargerKw', { description: 'The least power that fills every truck in time.' }),
    peakKw: t.exposeFloat('peakKw', {
      description: 'Its connection: the highest load so far, with charging spread over the night, rounded up to 10 kW.',
    }),
    gridCapKw: t.exposeFloat('gridCapKw', { nullable: true, description: 'As stated.' }),
    energyKwhPerDay: t.exposeFloat('energyKwhPerDay', { description: 'Into the batteries, on average.' }),
    loadKwByHour: t.exposeFloatList('loadKwByHour', {
      description: "The mean for each of the 24 hours, in the network's time zone.",
    }),
    notFullCount: t.exposeInt('notFullCount', {
      description: 'The times that a truck came home too late to be full for its next tour.',
    }),
  }),
});

export const CapFaultType = builder.objectRef<CapFault>('CapFault').implement({
  description:
    'A grid cap under which a phase cannot be driven as promised. An operator is told of its own trucks alone.',
  fields: (t) => ({
    site: t.expose('site', { type: SiteType, description: 'The station or base.' }),
    gridCapKw: t.exposeFloat('gridCapKw', { description: 'As stated.' }),
    wantedKw: t.exposeFloat('wantedKw', {
      nullable: true,
      description: 'Its highest load with no cap. Administrators only.',
    }),
    hours: t.exposeIntList('hours', {
      description: 'The hours of the local day in which trucks are held back, from 0 to 23.',
    }),
    lateTourCount: t.exposeInt('lateTourCount', {
      description: 'Those that keep to their allowance only with no cap.',
    }),
    leavesTrucksUnfilled: t.exposeBoolean('leavesTrucksUnfilled', {
      description: 'Whether trucks at rest are not full in time.',
    }),
    message: t.string({
      description: 'All of it in words, fit to show.',
      resolve: (fault) => capFaultText(fault.site.name, fault),
    }),
  }),
});
