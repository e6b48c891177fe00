import { createContext, use, useState } from 'react';
import { change } from '@/api/change';
import type { Phase, Plan } from '@/plan/plan';
import { setView } from '@/shell/view';
import { UPDATE_PHASE } from './mutations';

/** What has been typed into one phase, by fleet id, and the phase that it was typed over. */
interface Edit {
  readonly over: Phase;
  readonly percents: Readonly<Record<string, string>>;
}

/** The thresholds in the grid that are not saved yet. Whatever solves the plan saves them first. */
interface TypedThresholds {
  /** The drafts that have any. */
  readonly phases: readonly Phase[];
  readonly typedIn: (phase: Phase, fleetId: string) => string | undefined;
  readonly type: (phase: Phase, fleetId: string, text: string) => void;
  readonly discard: () => void;
  readonly save: () => Promise<void>;
}

function thresholdsOf({ fleets }: Phase): string {
  return JSON.stringify(fleets.map(({ fleet, threshold }) => [fleet.id, threshold]));
}

function parse(phase: Phase, percents: Edit['percents']): { fleetId: string; threshold: number }[] {
  return phase.fleets.flatMap(({ fleet }) => {
    const text = percents[fleet.id];
    if (text === undefined) return [];
    const percent = Number.parseFloat(text);
    if (percent >= 0 && percent <= 100) return { fleetId: fleet.id, threshold: percent / 100 };
    throw new Error(`The threshold of ${fleet.name} in ${phase.name} must be a number from 0 to 100.`);
  });
}

export function useThresholdEdits(plan: Plan): TypedThresholds {
  const [edits, setEdits] = useState<Readonly<Record<string, Edit>>>({});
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
        // A new solution is no reason to refuse what was typed. Somebody else's thresholds are.
        const { version } = thresholdsOf(phase) === thresholdsOf(edit.over) ? phase : edit.over;
        await change(UPDATE_PHASE, { id: phase.id, version, input: { thresholds } });
        setEdits(({ [phase.id]: _saved, ...rest }) => rest);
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
