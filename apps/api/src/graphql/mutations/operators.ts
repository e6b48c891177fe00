import { createOperator, eraseOperator, renameOperator } from '@haulwatt/portal';
import { builder } from '../builder.js';
import { mutation } from '../mutation.js';
import { JobType, OperatorType } from '../refs.js';

mutation('createOperator', {
  description: 'Adds an operator with its first fleet. Administrators only.',
  returns: OperatorType,
  args: builder.args((t) => ({
    name: t.string({ required: true, description: "The company's name." }),
    fleetName: t.string({ description: "The fleet's name, if not the same." }),
  })),
  run: createOperator,
});

mutation('renameOperator', {
  description: 'Renames an operator. Administrators only.',
  returns: OperatorType,
  args: builder.args((t) => ({
    id: t.id({ required: true, description: 'The operator.' }),
    name: t.string({ required: true, description: 'Its new name.' }),
  })),
  run: renameOperator,
});

mutation('eraseOperator', {
  description:
    'Erases an operator that leaves, with its members, tracks, routes and traffic. Committed stations stay. Administrators only.',
  returns: JobType,
  args: builder.args((t) => ({
    id: t.id({ required: true, description: 'The operator.' }),
    confirmName: t.string({ required: true, description: 'Its name, since this cannot be undone.' }),
  })),
  run: eraseOperator,
});
