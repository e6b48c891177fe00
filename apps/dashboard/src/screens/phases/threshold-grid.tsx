import { type ReactNode, useState } from 'react';
import { change } from '@/api/change';
import { FleetName } from '@/plan/badges';
import { type Fleet, fleetsOf, isByTours, type Plan, partOf, reaches } from '@/plan/plan';
import { percent, toPercent } from '@/text/format';
import { Button } from '@/ui/button';
import { Card } from '@/ui/card';
import { NO_VALUE } from '@/ui/columns';
import { Form } from '@/ui/form';
import { Table } from '@/ui/table';
import { UPDATE_PHASE } from './mutations';
import type { PhaseAtWork } from './workflow';

/** What has been typed into one phase, and the version that it was typed over. */
interface Edit {
  readonly version: number;
  readonly percents: Readonly<Record<string, string>>;
}

interface CellProps extends PhaseAtWork {
  readonly fleet: Fleet;
  readonly typed?: string;
  readonly onType: (text: string) => void;
}

function Cell({ phase, workflow, fleet, typed, onType }: CellProps): ReactNode {
  const part = partOf(phase, fleet.id);
  if (!part) return NO_VALUE;
  const text = typed ?? String(toPercent(part.threshold));
  const ceiling = workflow.fleets.find((other) => other.fleet.id === fleet.id)?.ceiling ?? null;
  const tooHigh = ceiling !== null && !reaches(ceiling, Number(text) / 100);
  return (
    <div className="space-y-1 text-xs whitespace-nowrap text-muted">
      <label className="flex items-center gap-1.5">
        <input
          type="number"
          aria-label={`Threshold of ${fleet.name} in ${phase.name}`}
          min={0}
          max={100}
          step="any"
          required
          disabled={phase.status !== 'DRAFT'}
          value={text}
          onChange={({ target }) => onType(target.value)}
          className={`control w-20 font-medium ${tooHigh ? 'border-bad!' : ''}`}
        />
        %
      </label>
      {part.electrifiedShare !== null && <p>Gets {percent(part.electrifiedShare)}</p>}
      {ceiling !== null && (
        <p className={tooHigh ? 'font-medium text-bad' : undefined}>
          {tooHigh ? 'Over its ceiling of' : 'Ceiling'} {percent(ceiling)}
        </p>
      )}
    </div>
  );
}

export function ThresholdGrid({
  plan,
  phases,
}: {
  readonly plan: Plan;
  readonly phases: readonly PhaseAtWork[];
}): ReactNode {
  const [edits, setEdits] = useState<Readonly<Record<string, Edit>>>({});

  async function save(): Promise<void> {
    // Last phase first: saving one marks those after it as stale, which would look like somebody else's edit.
    for (const { id } of plan.phases.toReversed()) {
      const edit = edits[id];
      if (!edit) continue;
      const thresholds = Object.entries(edit.percents).map(([fleetId, text]) => ({
        fleetId,
        threshold: Number(text) / 100,
      }));
      await change(UPDATE_PHASE, { id, version: edit.version, input: { thresholds } });
      setEdits(({ [id]: _saved, ...unsaved }) => unsaved);
    }
  }

  const columns = phases.map(({ phase, workflow }) => ({
    header: phase.name,
    cell: (fleet: Fleet) => {
      const { version, percents }: Edit = edits[phase.id] ?? { version: phase.version, percents: {} };
      const onType = (text: string): void =>
        setEdits({ ...edits, [phase.id]: { version, percents: { ...percents, [fleet.id]: text } } });
      return <Cell {...{ phase, workflow, fleet, onType }} typed={percents[fleet.id]} />;
    },
  }));

  return (
    <Card
      title="Thresholds"
      hint={`The least share of each fleet's kilometres that must be electric. Its ceiling is what a station on every allowed site would give${isByTours(plan) ? ', with every truck electric' : ''}. Only drafts can be changed.`}
    >
      <Form
        submit="Save thresholds"
        idle={Object.keys(edits).length === 0}
        onSubmit={save}
        beside={<Button onClick={() => setEdits({})}>Discard</Button>}
      >
        <Table
          label="Thresholds"
          rows={fleetsOf(plan)}
          rowKey={({ id }) => id}
          limit={Number.POSITIVE_INFINITY}
          columns={(column) => [
            column.text(
              'Fleet',
              ({ name }) => name,
              (fleet) => <FleetName fleet={fleet} />,
            ),
            ...columns,
          ]}
        />
      </Form>
    </Card>
  );
}
