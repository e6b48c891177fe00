import { setOwnPrices, setSiteCharging, setTerms, solveRoundCaps } from '@haulwatt/portal';
import { builder } from '../builder.js';
import { DoneType, mutation } from '../mutation.js';
import { PlanType, SolveType } from '../refs.js';
import { SiteChargingInput, SplitRuleEnum } from '../types/terms.js';

const PriceInput = builder.inputType('PriceInput', {
  description: 'A value for one assumption.',
  fields: (t) => ({
    name: t.string({ required: true, description: 'As in `Plan.terms`, such as dieselEurPerLitre.' }),
    value: t.float({ required: true, description: "In the assumption's unit." }),
  }),
});

mutation('setTerms', {
  description:
    "Changes the plan's price list and what else its business case rests on, and has that worked out again. What is left out stays. Solved phases keep their stations and trucks, and the next solve uses the new prices. Administrators only.",
  returns: PlanType,
  args: builder.args((t) => ({
    planId: t.id({ required: true, description: 'The plan.' }),
    prices: t.field({
      type: [PriceInput],
      description: 'All the prices that are given. The others keep their defaults.',
    }),
    split: t.field({ type: SplitRuleEnum, description: 'Which cost split applies.' }),
    serviceLevel: t.float({
      description: 'The fraction of arrivals that must not wait. Null sizes for the least yearly cost.',
    }),
  })),
  run: setTerms,
});

mutation('setSiteCharging', {
  description:
    "States a site's chargers, grid cap or price in one plan, in place of what the plan said before. Administrators only.",
  returns: PlanType,
  args: builder.args((t) => ({
    planId: t.id({ required: true, description: 'The plan.' }),
    siteId: t.id({ required: true, description: "A site of the plan's network: a station, or a base." }),
    charging: t.field({
      type: SiteChargingInput,
      required: true,
      description: 'What is left out is as the list of sites has it.',
    }),
  })),
  run: setSiteCharging,
});

mutation('setOwnPrices', {
  description:
    "Gives the caller's operator prices of its own, in every plan and in place of any before. Managers only.",
  returns: DoneType,
  args: builder.args((t) => ({
    prices: t.field({ type: [PriceInput], required: true, description: 'Any assumptions that are not shared.' }),
  })),
  run: setOwnPrices,
});

mutation('solveRoundCaps', {
  description:
    'Bans, in all drafts, the stations whose grid caps leave a phase undrivable, and solves the drafts again. Administrators only.',
  returns: SolveType,
  args: builder.args((t) => ({
    phaseId: t.id({ required: true, description: 'The phase whose `decision` names the caps.' }),
  })),
  run: solveRoundCaps,
});
