import { groupBy } from '@haulwatt/domain';
import { counted, figure, someOf } from '@haulwatt/domain/wording';

/**
 * The kinds of warning about logs, the gravest first. `others` goes on from "12 more", and says the same of them.
 * Those that change the answer mean that trucks, km or times may be wrong until someone has looked.
 */
const KINDS = {
  trucks: { changesAnswer: true, others: 'files may name their trucks wrongly' },
  joined: { changesAnswer: true, others: 'trucks were put together from several names' },
  twins: { changesAnswer: true, others: 'trucks may be one with another' },
  columns: { changesAnswer: true, others: 'files had columns taken by their content' },
  swapped: { changesAnswer: true, others: 'look swapped' },
  unit: { changesAnswer: true, others: 'files state distances in another unit than km' },
  dates: { changesAnswer: true, others: 'trucks have dates far from the rest' },
  falseFixes: { changesAnswer: true, others: 'trucks have many false fixes' },
  odometer: { changesAnswer: true, others: 'trucks differ from their odometers' },
  kmChanged: { changesAnswer: true, others: 'had a change of over 10% for the same reason' },
  engineOff: { changesAnswer: true, others: 'trucks moved with the ignition off' },
  towns: { changesAnswer: true, others: 'files give places by name' },
  unreadable: { changesAnswer: true, others: 'files have rows that could not be read' },
  breaks: { changesAnswer: true, others: 'trucks have breaks in their logs' },
  gaps: { changesAnswer: true, others: 'trucks have over a quarter of their km in gaps' },
  unstatedKm: { changesAnswer: true, others: 'files state no km for some trips' },
  understatedKm: { changesAnswer: true, others: 'trucks have trips that state too few km' },
  overlaps: { changesAnswer: true, others: 'trucks have trips that overlap' },
  noPositions: { changesAnswer: true, others: 'trucks have no positions' },
  rounded: { changesAnswer: true, others: 'files have rounded positions' },
  timeZone: { changesAnswer: true, others: 'files have no time zone' },
  kmRoutine: { changesAnswer: false, others: 'had a change of over 10% for the same reason' },
  encoding: { changesAnswer: false, others: 'look garbled' },
  crossings: { changesAnswer: false, others: 'trucks were carried by ferry or train' },
  allInvalid: { changesAnswer: false, others: 'trucks have every fix marked as invalid' },
  redated: { changesAnswer: false, others: 'trucks had dates corrected' },
  dateOrder: { changesAnswer: false, others: 'files took their date order from the others' },
  filledDown: { changesAnswer: false, others: 'files have rows with no truck' },
  signals: { changesAnswer: false, others: 'files have a column that was ignored' },
  skipped: { changesAnswer: false, others: 'files were skipped' },
} as const;

export type WarningKind = keyof typeof KINDS;

export interface Warning {
  readonly kind: WarningKind;
  /** The file or truck that it is about. */
  readonly subject: string;
  readonly message: string;
  /** Of its kind, the one with the most is spelled out. */
  readonly weight?: number;
  /** The cleaning rule that it is about. Each rule's warnings are grouped by themselves. */
  readonly rule?: string;
  /** Its truck with the main figures, for a list of the trucks that are not spelled out. */
  readonly brief?: string;
}

export interface WarningGroup {
  readonly kind: WarningKind;
  readonly rule?: string;
  readonly changesAnswer: boolean;
  /** The gravest message, and whom the others are about. */
  readonly summary: string;
  readonly messages: readonly string[];
}

const OTHERS_NAMED = 5;
const BRIEFS_SHOWN = 3;

/** A group for each kind and cleaning rule, with those first that change the answer. */
export function groupWarnings(warnings: readonly Warning[]): WarningGroup[] {
  return (Object.keys(KINDS) as WarningKind[]).flatMap((kind) => {
    const ofKind = warnings.filter((it) => it.kind === kind).sort((a, b) => (b.weight ?? 0) - (a.weight ?? 0));
    return [...groupBy(ofKind, ({ rule }) => rule)].map(([rule, alike]) => {
      const messages = [...new Set(alike.map(({ message }) => message))];
      const { changesAnswer } = KINDS[kind];
      return { kind, ...(rule && { rule }), changesAnswer, summary: summaryOf(alike, messages), messages };
    });
  });
}

function summaryOf(alike: readonly Warning[], messages: readonly string[]): string {
  const { others } = KINDS[alike[0].kind];
  const briefs = alike.slice(1).flatMap(({ brief }) => brief ?? []);
  if (briefs.length > 0) {
    return `${messages[0]} ${counted(briefs.length, 'more truck')} ${others}: ${someOf(briefs, BRIEFS_SHOWN)}.`;
  }
  const [, ...subjects] = new Set(alike.map(({ subject }) => subject));
  return messages.length <= 2 || subjects.length < 2
    ? messages.slice(0, OTHERS_NAMED).join(' ')
    : `${messages[0]} ${figure(subjects.length)} more ${others}: ${someOf(subjects, OTHERS_NAMED)}.`;
}
