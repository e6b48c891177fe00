import { type ReactNode, useState } from 'react';
import type { Column } from '@/ui/columns';
import { Checkbox } from '@/ui/fields';

interface Ticks<Row> {
  /** Of the rows that show: one that a filter hides is not changed unseen. */
  readonly chosen: readonly Row[];
  readonly column: Column<Row>;
  readonly selectAll: ReactNode;
  readonly clear: () => void;
}

/** Lets the reader tick rows of a table, to change them together. */
export function useTicks<Row extends { readonly id: string; readonly name: string }>(rows: readonly Row[]): Ticks<Row> {
  const [ticked, setTicked] = useState<readonly string[]>([]);
  const chosen = rows.filter(({ id }) => ticked.includes(id));
  const allChosen = rows.length > 0 && chosen.length === rows.length;
  return {
    chosen,
    column: {
      header: 'Selected',
      bare: true,
      cell: ({ id, name }) => (
        <Checkbox
          bare
          label={`Select ${name}`}
          checked={ticked.includes(id)}
          onChange={({ target }) =>
            setTicked(target.checked ? [...ticked, id] : ticked.filter((other) => other !== id))
          }
        />
      ),
    },
    selectAll: (
      <Checkbox
        label={`Select all ${rows.length}`}
        checked={allChosen}
        onChange={() => setTicked(allChosen ? [] : rows.map(({ id }) => id))}
      />
    ),
    clear: () => setTicked([]),
  };
}
