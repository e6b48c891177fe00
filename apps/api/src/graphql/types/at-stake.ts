import { proposalsAtStake, proposalsAtStakeInErasure } from '@haulwatt/portal';
import { builder } from '../builder.js';
import { OperatorType, PhaseType, PlanType } from '../refs.js';
import { PlanSettingsInput } from './plan-settings.js';

const PlanActionEnum = builder.enumType('PlanAction', {
  description:
    'The actions on a plan that can undo a proposal. Adding, editing, moving or deleting a draft never does, nor do its site rules or a scheduled solve.',
  values: {
    SOLVE: { value: 'solve', description: '`startSolve`, which withdraws stale proposals when it ends.' },
    WITHDRAW: { value: 'withdraw', description: '`withdrawPhase` of `phaseId`, which withdraws the later ones too.' },
    TAKE_OFFER: { value: 'take_offer', description: '`takeOffer` of `offerId`, which withdraws them at once.' },
    UPDATE_PLAN: {
      value: 'update_plan',
      description: '`updatePlan` with `networkId` and `settings`, which makes them stale.',
    },
    SET_PLAN_SITE: { value: 'set_plan_site', description: 'Any change by `setPlanSite`, which makes them stale.' },
  } as const,
});

builder.objectFields(PlanType, (t) => ({
  proposalsAtStake: t.field({
    type: [PhaseType],
    description:
      'The proposals that an action would withdraw, or make stale so that they can only be withdrawn. Asking changes nothing. Administrators only.',
    args: {
      action: t.arg({ type: PlanActionEnum, required: true, description: 'What you are about to do.' }),
      phaseId: t.arg.id({ description: 'For WITHDRAW.' }),
      offerId: t.arg.id({ description: 'For TAKE_OFFER.' }),
      networkId: t.arg.id({ description: 'For UPDATE_PLAN.' }),
      settings: t.arg({ type: PlanSettingsInput, description: 'For UPDATE_PLAN.' }),
    },
    resolve: ({ id }, args, { read }) => read(proposalsAtStake, { ...args, planId: id }),
  }),
}));

builder.objectFields(OperatorType, (t) => ({
  proposalsAtStake: t.field({
    type: [PhaseType],
    description: 'The proposals that erasing it would make stale. Administrators only.',
    resolve: ({ id }, _args, { read }) => read(proposalsAtStakeInErasure, id),
  }),
}));
