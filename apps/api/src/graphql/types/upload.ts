import {
  CLEANING_RULES,
  type CleaningRule,
  findUploads,
  previewUpload,
  type Upload,
  type UploadPreview,
} from '@haulwatt/portal';
import { builder } from '../builder.js';

const COLUMNS = {
  vehicle: "The truck's id.",
  time: 'The time, with its date unless that has a column of its own.',
  date: 'The date, where it is apart from the time.',
  lat: 'The latitude.',
  lon: 'The longitude.',
  position: 'Latitude and longitude in one cell.',
  ignition: 'Whether the engine runs.',
  odometer: "The odometer's reading.",
  speed: 'The speed, in any unit.',
  accuracy: 'How far off the position may be, in metres or as HDOP.',
  satellites: 'How many satellites gave the position.',
  startTime: 'Of a logbook: when a trip begins.',
  endTime: 'Of a logbook: when it ends.',
  startDate: 'Of a logbook: the date on which it begins.',
  endDate: 'Of a logbook: the date on which it ends.',
  startLat: 'Of a logbook: the latitude where it begins.',
  startLon: 'Of a logbook: the longitude where it begins.',
  endLat: 'Of a logbook: the latitude where it ends.',
  endLon: 'Of a logbook: the longitude where it ends.',
  startPlace: 'Of a logbook: the town or position where it begins.',
  endPlace: 'Of a logbook: the town or position where it ends.',
  km: "Of a logbook: the trip's length.",
} satisfies Required<UploadPreview['columns']>;

type ColumnRole = keyof typeof COLUMNS;

function forEachColumn<Field>(field: (role: ColumnRole, description: string) => Field): Record<ColumnRole, Field> {
  const roles = Object.keys(COLUMNS) as ColumnRole[];
  return Object.fromEntries(roles.map((role) => [role, field(role, COLUMNS[role])])) as Record<ColumnRole, Field>;
}

const ColumnsInput = builder.inputType('ColumnsInput', {
  description: 'Each a header, or a number from 1. Those left out are guessed.',
  fields: (t) => forEachColumn((_role, description) => t.string({ description })),
});

const ColumnsType = builder.objectRef<UploadPreview['columns']>('Columns').implement({
  description: 'Which of the headers holds what.',
  fields: (t) => forEachColumn((role, description) => t.exposeString(role, { nullable: true, description })),
});

const DateOrderEnum = builder.enumType('DateOrder', {
  description: 'How to read 01/02/03.',
  values: {
    DAY_FIRST: { value: 'dmy', description: '1 February 2003.' },
    MONTH_FIRST: { value: 'mdy', description: '2 January 2003.' },
    YEAR_FIRST: { value: 'ymd', description: '3 February 2001.' },
  } as const,
});

const CleaningRuleEnum = builder.enumType('CleaningRule', {
  description: "A rule that can change a truck's km between the raw rows and its track.",
  values: Object.fromEntries(
    (Object.entries(CLEANING_RULES) as [CleaningRule, string][]).map(([value, label]) => [
      value.toUpperCase().replaceAll('-', '_'),
      { value, description: `${label}.` },
    ]),
  ),
});

export const ReadOptionsInput = builder.inputType('ReadOptionsInput', {
  description:
    'What a file does not say about itself. What is left out is as the fleet remembers it from its imports, and null sets that aside.',
  fields: (t) => ({
    columns: t.field({ type: ColumnsInput, description: 'Where the guess is wrong.' }),
    timeZone: t.string({
      description:
        "Such as Europe/Stockholm, for times that carry no offset. The fleet's by default. In an import it becomes the fleet's, unless `keepFleetTimeZone` is set.",
    }),
    dateOrder: t.field({ type: DateOrderEnum, description: 'Where the dates leave it open.' }),
    encoding: t.string({ description: 'Such as windows-1250, for text that is neither Unicode nor Western European.' }),
    skipRules: t.field({
      type: [CleaningRuleEnum],
      description:
        'The cleaning rules to turn off for the trucks and days in these files. The fleet does not remember them for its next import.',
    }),
  }),
});

const ReadSettingsType = builder.objectRef<UploadPreview['settings']>('ReadSettings').implement({
  description: 'The options with which a file is read. What is null is worked out from the file.',
  fields: (t) => ({
    columns: t.field({
      type: ColumnsType,
      description: 'Those not left to a guess.',
      resolve: ({ columns }) => columns ?? {},
    }),
    timeZone: t.exposeString('timeZone', { nullable: true, description: 'For times that carry no offset.' }),
    dateOrder: t.expose('dateOrder', { type: DateOrderEnum, nullable: true, description: 'Of its dates.' }),
    encoding: t.exposeString('encoding', { nullable: true, description: 'Of text that is not Unicode.' }),
  }),
});

const LogKindEnum = builder.enumType('LogKind', {
  description: 'What the rows of a file are.',
  values: {
    FIXES: { value: 'fixes', description: 'Timed positions.' },
    TRIPS: { value: 'trips', description: "A logbook's trips." },
    IGNITION: { value: 'ignition', description: 'Ignition events, to import together with fixes.' },
    UNKNOWN: { value: 'unknown', description: 'Not known until the columns are given.' },
  } as const,
});

const ColumnOptionType = builder.objectRef<UploadPreview['choices'][number]>('ColumnOption').implement({
  description: 'A column of a file.',
  fields: (t) => ({
    value: t.exposeString('value', { description: 'What selects it in `ColumnsInput`.' }),
    header: t.exposeString('header', { description: 'Empty if it has none.' }),
    samples: t.exposeStringList('samples', { description: 'Up to three of its values.' }),
  }),
});

const TimeZoneSourceEnum = builder.enumType('TimeZoneSource', {
  description: "What decided the time zone of a file's times.",
  values: {
    OFFSETS: { value: 'offsets', description: 'The times state their own offsets, or are Unix times.' },
    HEADER: { value: 'header', description: "The time column's header names the zone." },
    CHOICE: { value: 'choice', description: 'The time zone in the options.' },
    FLEET: { value: 'fleet', description: "The fleet's time zone." },
    ASSUMED: { value: 'assumed', description: 'Nothing states a zone, so UTC is assumed.' },
  } as const,
});

const TimeExampleType = builder.objectRef<NonNullable<UploadPreview['firstTime']>>('TimeExample').implement({
  description: 'A time in a file, and how it was read.',
  fields: (t) => ({
    text: t.exposeString('text', { description: 'As the file writes it.' }),
    instant: t.expose('instant', { type: 'DateTime', description: 'As it was read.' }),
  }),
});

const LogPreviewType = builder.objectRef<UploadPreview>('LogPreview').implement({
  description: 'How a file would be read, judged from its head.',
  fields: (t) => ({
    kind: t.expose('kind', { type: LogKindEnum, description: 'What its rows are.' }),
    headers: t.exposeStringList('headers', { description: 'A column with no header goes by its number.' }),
    rows: t.field({ type: t.listRef(t.listRef('String')), description: 'The first few.', resolve: ({ rows }) => rows }),
    columns: t.expose('columns', { type: ColumnsType, description: 'As given or guessed.' }),
    choices: t.expose('choices', { type: [ColumnOptionType], description: 'One for each of `headers`.' }),
    timeZone: t.exposeString('timeZone', {
      nullable: true,
      description: 'In which its times were read. Null if they state their own offsets, or cannot be read.',
    }),
    timeZoneSource: t.expose('timeZoneSource', {
      type: TimeZoneSourceEnum,
      nullable: true,
      description: 'Why that zone was used. Null if its times cannot be read.',
    }),
    firstTime: t.expose('firstTime', {
      type: TimeExampleType,
      nullable: true,
      description: 'The first that can be read.',
    }),
    needsTimeZone: t.exposeBoolean('needsTimeZone', {
      description: 'Whether its times carry no offset, and would be taken for UTC.',
    }),
    needsDateOrder: t.exposeBoolean('needsDateOrder', {
      description: 'Whether its head leaves the order of day and month open. The whole file may settle it.',
    }),
    settings: t.expose('settings', { type: ReadSettingsType, description: 'Those given, and those remembered.' }),
    isRemembered: t.exposeBoolean('isRemembered', {
      description: "Whether some come from the fleet's earlier imports.",
    }),
    problem: t.string({
      nullable: true,
      description: 'Why an import with these options would fail.',
      resolve: ({ problem }) => problem?.message,
    }),
    problemField: t.string({
      nullable: true,
      description: 'The option that can solve the problem, such as `columns`.',
      resolve: ({ problem }) => problem?.field,
    }),
  }),
});

const UploadType = builder.objectRef<Upload>('Upload').implement({
  description: 'A file that was sent with POST /uploads, and has not been imported yet.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    name: t.exposeString('name', { description: 'Its file name.' }),
    sizeBytes: t.exposeFloat('sizeBytes', { description: 'Its size as sent.' }),
    preview: t.field({
      type: LogPreviewType,
      description: 'Its first rows, and how they would be read.',
      args: {
        options: t.arg({ type: ReadOptionsInput, description: 'To try before importing.' }),
        fleetId: t.arg.id({ description: 'The fleet whose remembered options apply, as they would in an import.' }),
      },
      resolve: ({ id }, args, { read }) => read(previewUpload, { id, ...args }),
    }),
  }),
});

builder.queryFields((t) => ({
  upload: t.field({
    type: UploadType,
    nullable: true,
    description: "One upload of the caller's operator.",
    args: {
      id: t.arg.id({ required: true, description: 'What POST /uploads answered.' }),
    },
    resolve: (_root, { id }, { find }) => find(findUploads, id),
  }),
}));
