import { checkImport, type ImportCheck } from '@haulwatt/portal';
import { builder } from '../builder.js';
import { ReadOptionsInput } from './upload.js';

const LookAlikeType = builder.objectRef<ImportCheck['lookAlikes'][number]>('LookAlike').implement({
  description: "A truck that the fleet does not have yet, and one of its operator's that it may be.",
  fields: (t) => ({
    name: t.exposeString('name', { description: 'Its id in the files.' }),
    knownName: t.exposeString('knownName', { description: "The known truck's id." }),
    knownFleetName: t.exposeString('knownFleetName', { description: "The known truck's fleet." }),
    hasSameRows: t.exposeBoolean('hasSameRows', {
      description: 'Whether the two were at the same places at the same seconds. Otherwise their ids are alike.',
    }),
  }),
});

const HeldRowsType = builder.objectRef<ImportCheck['heldByOthers'][number]>('HeldRows').implement({
  description: 'Rows in the files that a fleet of another operator has already. Administrators only.',
  fields: (t) => ({
    fleetName: t.exposeString('fleetName', { description: 'That fleet.' }),
    truckNames: t.exposeStringList('truckNames', { description: 'Whose rows they are, by their ids in the files.' }),
    rowCount: t.exposeInt('rowCount', { description: 'Those found, among the rows on the move of up to eight days.' }),
  }),
});

const RepeatedImportType = builder.objectRef<ImportCheck['repeatedImports'][number]>('RepeatedImport').implement({
  description: 'An earlier import of the operator that has rows of the files, however they were read then.',
  fields: (t) => ({
    importId: t.exposeID('importId', { description: 'For `replaceImportIds` of startImport.' }),
    rowCount: t.exposeInt('rowCount', { description: 'Its rows that the files hold too.' }),
    otherRowCount: t.exposeInt('otherRowCount', { description: 'Its rows that the files lack. Replacing keeps them.' }),
    countsTwice: t.exposeBoolean('countsTwice', { description: 'Whether km would count twice if both were kept.' }),
    isReadDifferently: t.exposeBoolean('isReadDifferently', {
      description:
        'True if km would count twice, or other columns or cleaning rules were chosen. Otherwise it is an ordinary overlap.',
    }),
    canReplace: t.exposeBoolean('canReplace', { description: 'False if it belongs to another fleet.' }),
    description: t.exposeString('description', { description: 'What the two share and how they differ, in words.' }),
    replacement: t.exposeString('replacement', { description: 'What replacing it would remove and keep, in words.' }),
  }),
});

const ImportCheckType = builder.objectRef<ImportCheck>('ImportCheck').implement({
  description: 'What to know before some files go into a fleet.',
  fields: (t) => ({
    warnings: t.exposeStringList('warnings', { description: 'All that was found, in words.' }),
    newTruckNames: t.exposeStringList('newTruckNames', { description: 'The trucks that the fleet would gain.' }),
    lookAlikes: t.expose('lookAlikes', { type: [LookAlikeType], description: 'Those of them that may be known.' }),
    repeatedImports: t.expose('repeatedImports', { type: [RepeatedImportType], description: 'Oldest first.' }),
    heldByOthers: t.expose('heldByOthers', {
      type: [HeldRowsType],
      description: 'A sign that the files are meant for another fleet. Administrators only.',
    }),
    isComplete: t.exposeBoolean('isComplete', {
      description: 'False if the files hold more than 300 MB, or take more than a minute to read.',
    }),
    problem: t.exposeString('problem', { nullable: true, description: 'Why the files cannot be read.' }),
  }),
});

builder.queryFields((t) => ({
  importCheck: t.field({
    type: ImportCheckType,
    nullable: true,
    description: 'Reads uploads as startImport would, and stores nothing. Null if the fleet or an upload is not found.',
    args: {
      fleetId: t.arg.id({ required: true, description: 'The fleet.' }),
      uploadIds: t.arg.idList({ required: true, description: 'The files.' }),
      options: t.arg({ type: ReadOptionsInput, description: 'For all of them.' }),
    },
    resolve: (_root, input, { read }) => read(checkImport, input),
  }),
}));
