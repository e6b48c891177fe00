import {
  answerPhase,
  commitPhase,
  markPhaseOpen,
  proposePhase,
  requestThreshold,
  withdrawPhase,
} from '@haulwatt/portal';
import { builder } from '../builder.js';
import { mutation } from '../mutation.js';
import { PhaseType } from '../refs.js';
import { VerdictEnum } from '../types/answer.js';

mutation('proposePhase', {
  description: 'Shows the first draft to the operators. It must be solved and not stale. Administrators only.',
  returns: PhaseType,
  args: builder.args((t) => ({
    id: t.id({ required: true, description: 'The phase.' }),
    expectedVersion: t.int({ required: true, description: 'Its `version` as you read it.' }),
  })),
  run: proposePhase,
});

mutation('withdrawPhase', {
  description: 'Takes a proposal, and those after it, back to draft. Their answers are dropped. Administrators only.',
  returns: PhaseType,
  args: builder.args((t) => ({
    id: t.id({ required: true, description: 'The phase.' }),
    expectedVersion: t.int({ required: true, description: 'Its `version` as you read it.' }),
  })),
  run: withdrawPhase,
});

mutation('answerPhase', {
  description: 'Accepts a proposal or objects to it, in place of any earlier answer. Managers only.',
  returns: PhaseType,
  args: builder.args((t) => ({
    id: t.id({ required: true, description: 'The phase.' }),
    expectedVersion: t.int({
      required: true,
      description: 'Its `version` as you read it, so that you answer what you saw.',
    }),
    verdict: t.field({ type: VerdictEnum, required: true, description: 'The answer.' }),
    comment: t.string({ description: 'Needed for an objection. Rivals do not see it.' }),
  })),
  run: answerPhase,
});

mutation('requestThreshold', {
  description: 'Asks the administrator for another threshold in a proposal. Managers only.',
  returns: PhaseType,
  args: builder.args((t) => ({
    phaseId: t.id({ required: true, description: 'The phase.' }),
    fleetId: t.id({ required: true, description: "One of the caller's fleets." }),
    threshold: t.float({ required: true, description: 'A fraction: 0.3 is 30%.' }),
    comment: t.string({ description: 'Why. Rivals do not see it.' }),
  })),
  run: requestThreshold,
});

mutation('commitPhase', {
  description: 'Freezes the first proposal for good. It must not be stale. Administrators only.',
  returns: PhaseType,
  args: builder.args((t) => ({
    id: t.id({ required: true, description: 'The phase.' }),
    expectedVersion: t.int({ required: true, description: 'Its `version` as you read it.' }),
    despiteObjections: t.boolean({
      description: 'Otherwise an objection refuses the commit. A missing answer never does.',
    }),
  })),
  run: commitPhase,
});

mutation('markPhaseOpen', {
  description: 'Records that the first committed phase is built. Administrators only.',
  returns: PhaseType,
  args: builder.args((t) => ({
    id: t.id({ required: true, description: 'The phase.' }),
  })),
  run: markPhaseOpen,
});
