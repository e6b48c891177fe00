import { type Answer, findFleets, findOperators, type ThresholdRequest } from '@haulwatt/portal';
import { builder } from '../builder.js';
import { FleetType, OperatorType } from '../refs.js';

export const VerdictEnum = builder.enumType('Verdict', {
  description: 'What an operator says to a proposal.',
  values: {
    ACCEPT: { value: 'accept', description: 'It agrees.' },
    OBJECT: { value: 'object', description: 'It does not, and says why.' },
  } as const,
});

export const AnswerType = builder.objectRef<Answer>('Answer').implement({
  description: "An operator's latest word on a proposal.",
  fields: (t) => ({
    operator: t.field({
      type: OperatorType,
      description: 'Who answered.',
      resolve: ({ operatorId }, _args, { get }) => get(findOperators, operatorId),
    }),
    verdict: t.expose('verdict', { type: VerdictEnum, description: 'What they said.' }),
    comment: t.exposeString('comment', { nullable: true, description: 'Why.' }),
    memberName: t.exposeString('memberName', { description: 'Who spoke for them.' }),
    at: t.expose('at', { type: 'DateTime', description: 'When.' }),
  }),
});

export const ThresholdRequestType = builder.objectRef<ThresholdRequest>('ThresholdRequest').implement({
  description: 'A wish for another threshold. It stays until that threshold is set.',
  fields: (t) => ({
    fleet: t.field({
      type: FleetType,
      description: 'For which fleet.',
      resolve: ({ fleetId }, _args, { get }) => get(findFleets, fleetId),
    }),
    threshold: t.exposeFloat('threshold', { description: 'As a fraction.' }),
    comment: t.exposeString('comment', { nullable: true, description: 'Why.' }),
    memberName: t.exposeString('memberName', { description: 'Who asked.' }),
    at: t.expose('at', { type: 'DateTime', description: 'When.' }),
  }),
});
