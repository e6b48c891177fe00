import type { ImportedTruck, ImportFile, ImportReport } from '@haulwatt/db';
import { findFleets, findImports, type Import, listImports } from '@haulwatt/portal';
import { builder } from '../builder.js';
import { connectionOf, PAGE_ARGS } from '../connection.js';
import { FleetType, JobType } from '../refs.js';

const ImportFileType = builder.objectRef<ImportFile>('ImportFile').implement({
  description: 'One of the files of an import.',
  fields: (t) => ({
    name: t.exposeString('name', { description: 'Its name.' }),
    sizeBytes: t.exposeFloat('sizeBytes', { description: 'Its size as sent.' }),
  }),
});

const DroppedRowsType = builder.objectRef<ImportReport['dropped'][number]>('DroppedRows').implement({
  description: 'The rows that were dropped for one reason.',
  fields: (t) => ({
    reason: t.exposeString('reason', { description: 'In words.' }),
    count: t.exposeInt('count', { description: 'How many.' }),
    examples: t.exposeStringList('examples', {
      description: 'A few of them, with file and line, where the row itself was unreadable.',
    }),
  }),
});

const SkippedFileType = builder.objectRef<ImportReport['skippedFiles'][number]>('SkippedFile').implement({
  description: 'A file that holds no telematics.',
  fields: (t) => ({
    name: t.exposeString('name', { description: 'Its name.' }),
    reason: t.exposeString('reason', { description: 'Why it was skipped.' }),
  }),
});

const ImportedTruckType = builder.objectRef<ImportedTruck>('ImportedTruck').implement({
  description: "A truck's rows in this import, cleaned by themselves.",
  fields: (t) => ({
    name: t.exposeString('name', { description: 'Its id in the logs.' }),
    fixCount: t.exposeInt('fixCount', { description: 'The fixes kept.' }),
    km: t.exposeFloat('km', { description: 'Driven.' }),
    stopCount: t.exposeInt('stopCount', { description: 'Its stays in one place.' }),
    gapCount: t.exposeInt('gapCount', { description: 'Its silences that end elsewhere.' }),
    gapKm: t.exposeFloat('gapKm', { description: 'The straight-line km that are counted for its gaps.' }),
    longestGapKm: t.exposeFloat('longestGapKm', { description: 'Its longest gap.' }),
    odometerKm: t.exposeFloat('odometerKm', {
      nullable: true,
      description: 'What its odometer counted, where the log has one over nearly all of its km.',
    }),
    carriedKm: t.exposeFloat('carriedKm', {
      nullable: true,
      description: 'On ferries and trains, and no part of `km`. Null in the reports of release 0.1.0.',
    }),
    breakCount: t.exposeInt('breakCount', {
      nullable: true,
      description: 'The times that its tracker was off. Null in the reports of release 0.1.0.',
    }),
  }),
});

const ImportReportType = builder.objectRef<ImportReport & Pick<Import, 'synthetic'>>('ImportReport').implement({
  description: 'What came of the rows. Each is either kept or dropped for a reason.',
  fields: (t) => ({
    rowsRead: t.exposeInt('rowsRead', { description: 'In all the files.' }),
    rowsKept: t.exposeInt('rowsKept', { description: 'Those that are in the tracks.' }),
    rowsNew: t.exposeInt('rowsNew', { description: 'The rows kept that no earlier import held.' }),
    dropped: t.expose('dropped', { type: [DroppedRowsType], description: 'The commonest reason first.' }),
    skippedFiles: t.expose('skippedFiles', {
      type: [SkippedFileType],
      description: 'Among several files, or within an archive.',
    }),
    trucks: t.expose('trucks', { type: [ImportedTruckType], description: 'By name.' }),
    warnings: t.exposeStringList('warnings', {
      description: 'One for each kind of fault, and first those that change the answer.',
    }),
    firstFixAt: t.expose('firstFixAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When the earliest track begins.',
    }),
    lastFixAt: t.expose('lastFixAt', { type: 'DateTime', nullable: true, description: 'When the latest track ends.' }),
    synthetic: t.exposeBoolean('synthetic', { description: 'Whether the logs are generated ones.' }),
  }),
});

export const ImportType = builder.objectRef<Import>('Import').implement({
  description: 'Files read into a fleet. Only its operator and administrators see it.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    fleet: t.field({
      type: FleetType,
      description: 'Whose logs they are.',
      resolve: ({ fleetId }, _args, { get }) => get(findFleets, fleetId),
    }),
    files: t.expose('files', { type: [ImportFileType], description: 'What was read.' }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was started.' }),
    job: t.expose('job', { type: JobType, description: 'Its progress, or why it failed.' }),
    hasOlderRules: t.exposeBoolean('hasOlderRules', {
      description:
        'An earlier release read its files, and kept no odometer, speed or accuracy. Remove it and import them again.',
    }),
    report: t.field({
      type: ImportReportType,
      nullable: true,
      description: 'Set once the job has succeeded.',
      resolve: ({ report, synthetic }) => report && { ...report, synthetic },
    }),
  }),
});

const ImportConnection = connectionOf(ImportType);

builder.queryFields((t) => ({
  imports: t.field({
    type: ImportConnection,
    description: "The caller's imports, newest first.",
    args: {
      ...PAGE_ARGS,
      fleetId: t.arg.id({ description: "Only this fleet's." }),
    },
    resolve: (_root, request, { read }) => read(listImports, request),
  }),
  import: t.field({
    type: ImportType,
    nullable: true,
    description: 'One import.',
    args: {
      id: t.arg.id({ required: true, description: 'The import.' }),
    },
    resolve: (_root, { id }, { find }) => find(findImports, id),
  }),
}));
