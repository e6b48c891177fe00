import {
  answerPhase,
  commitPhase,
  markPhaseOpen,
  proposePhase,
  remindOperators,
  requestThreshold,
  setAnswerBy,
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
    answerBy: t.field({ type: 'Date', description: 'When answers are wanted. See `setAnswerBy`.' }),
  })),
  run: proposePhase,
});

mutation('setAnswerBy', {
  description:
    'Gives a proposal a date to answer by. Two days before, those who have not answered are reminded. A late answer still counts. Administrators only.',
  returns: PhaseType,
  args: builder.args((t) => ({
    id: t.id({ required: true, description: 'The phase.' }),
    answerBy: t.field({ type: 'Date', description: 'Without one, the proposal has no date.' }),
  })),
  run: setAnswerBy,
});

mutation('remindOperators', {
  description: 'Reminds the managers of the operators that have not answered a proposal. Administrators only.',
  returns: PhaseType,
  args: builder.args((t) => ({
    id: t.id({ required: true, description: 'The phase.' }),
  })),
  run: remindOperators,
});

mutation('withdrawPhase', {
  description:
    'Takes a proposal, and those after it, back to draft. Their answers move to `earlierAnswers`. Administrators only.',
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
