import { createContext, use, useRef, useState } from 'react';
import { change } from '@/api/change';
import type { Phase, Plan } from '@/plan/plan';
import { setView } from '@/shell/view';
import { UPDATE_PHASE } from './mutations';

/** What has been typed into one phase, by fleet id, and the phase that it was typed over. */
interface Edit {
  readonly over: Phase;
  readonly percents: Readonly<Record<string, string>>;
}

/** A phase as far as a save goes by it. */
interface Basis {
  readonly version: number;
  readonly fleets: readonly { readonly fleet: { readonly id: string }; readonly threshold: number }[];
}

/** An edit that has been saved, and what it made of its phase. */
interface Saved extends Basis {
  readonly edit: Edit;
}

type Thresholds = { fleetId: string; threshold: number }[];

/** The thresholds in the grid that are not saved yet. Whatever solves the plan saves them first. */
interface TypedThresholds {
  /** The drafts that have any. */
  readonly phases: readonly Phase[];
  readonly typedIn: (phase: Phase, fleetId: string) => string | undefined;
  readonly type: (phase: Phase, fleetId: string, text: string) => void;
  readonly discard: () => void;
  readonly save: () => Promise<void>;
}

function thresholdsOf({ fleets }: Basis): string {
  return JSON.stringify(fleets.map(({ fleet, threshold }) => [fleet.id, threshold]));
}

function parse(phase: Phase, percents: Edit['percents']): Thresholds {
  return phase.fleets.flatMap(({ fleet }) => {
    const text = percents[fleet.id];
    if (text === undefined) return [];
    const percent = Number.parseFloat(text);
    if (percent >= 0 && percent <= 100) return { fleetId: fleet.id, threshold: percent / 100 };
    throw new Error(`The threshold of ${fleet.name} in ${phase.name} must be a number from 0 to 100.`);
  });
}

async function saveAfter(earlier: Saved | undefined, phase: Phase, edit: Edit, thresholds: Thresholds): Promise<Saved> {
  if (earlier?.edit === edit) return earlier;
  const basis = earlier ?? edit.over;
  // A new solution is no reason to refuse what was typed. Somebody else's thresholds are.
  const version = thresholdsOf(phase) === thresholdsOf(basis) ? Math.max(phase.version, basis.version) : basis.version;
  return { ...(await change(UPDATE_PHASE, { id: phase.id, version, input: { thresholds } })), edit };
}

export function useThresholdEdits(plan: Plan): TypedThresholds {
  const [edits, setEdits] = useState<Readonly<Record<string, Edit>>>({});
  // By the phase that was typed over. One save may begin before the last has ended, and must not conflict with it.
  const saves = useRef(new WeakMap<Phase, Promise<Saved | undefined>>());
  const unsaved = plan.phases.flatMap((phase) => {
    const edit = edits[phase.id];
    return edit && phase.status === 'DRAFT' ? { phase, edit } : [];
  });
  return {
    phases: unsaved.map(({ phase }) => phase),
    typedIn: (phase, fleetId) => (phase.status === 'DRAFT' ? edits[phase.id]?.percents[fleetId] : undefined),
    type(phase, fleetId, text) {
      // Otherwise the screen would follow the plan in force, should that become another.
      setView({ plan: plan.id });
      const { over = phase, percents } = edits[phase.id] ?? {};
      setEdits({ ...edits, [phase.id]: { over, percents: { ...percents, [fleetId]: text } } });
    },
    discard: () => setEdits({}),
    async save() {
      const parsed = unsaved.map(({ phase, edit }) => ({ phase, edit, thresholds: parse(phase, edit.percents) }));
      for (const { phase, edit, thresholds } of parsed) {
        const earlier = saves.current.get(edit.over) ?? Promise.resolve(undefined);
        const saving = earlier.then((saved) => saveAfter(saved, phase, edit, thresholds));
        const latest = saving.catch(() => earlier);
        saves.current.set(edit.over, latest);
        await saving;
        // What was typed meanwhile is yet to be saved.
        setEdits((all) => Object.fromEntries(Object.entries(all).filter(([, other]) => other !== edit)));
      }
    },
  };
}

export const TypedThresholdsContext = createContext<TypedThresholds | null>(null);

export function useTypedThresholds(): TypedThresholds {
  const typed = use(TypedThresholdsContext);
  if (!typed) throw new Error('This belongs on the screen of the phases.');
  return typed;
}
