import { type ReactNode, useState } from 'react';
import { Badge } from '@/ui/badge';
import { optionsOf, Select } from '@/ui/fields';
import { TextButton } from '@/ui/text-link';
import { type ColumnRole, isUsualRole, type Preview, ROLE_LABELS } from './preview';

const ROLES = optionsOf(ROLE_LABELS);

export function PreviewRows({ preview: { headers, rows, columns } }: { readonly preview: Preview }): ReactNode {
  const placed = headers.map((header, place) => ({
    header,
    place,
    role: ROLES.find(({ value }) => columns[value] === header),
  }));
  const numbered = rows.slice(0, 6).map((cells, line) => ({ cells, line }));
  if (headers.length === 0) return null;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and the keyboard must be able to scroll it
    <section aria-label="The first rows" tabIndex={0} className="overflow-x-auto rounded-lg border">
      <table className="w-full text-left text-xs whitespace-nowrap tabular-nums">
        <thead className="bg-canvas">
          <tr>
            {placed.map(({ header, place, role }) => (
              <th key={place} scope="col" className="px-3 py-2 font-medium">
                <span className="mb-1 block">{header}</span>
                <Badge tone={role ? 'info' : 'neutral'}>{role?.label ?? 'Not read'}</Badge>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {numbered.map(({ cells, line }) => (
            <tr key={line} className="border-t">
              {placed.map(({ place, role }) => (
                <td key={place} className={`max-w-64 truncate px-3 py-1.5 ${role ? '' : 'text-muted'}`}>
                  {cells[place]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

interface ColumnChoicesProps {
  readonly preview: Preview;
  readonly chosen: Partial<Record<ColumnRole, string | null>>;
  readonly onChoose: (role: ColumnRole, header: string | undefined) => void;
}

export function ColumnChoices({ preview, chosen, onChoose }: ColumnChoicesProps): ReactNode {
  const [all, setAll] = useState(false);
  const { headers, choices, columns } = preview;
  const options = choices.map(({ value, header, samples }, place) => ({
    value,
    label: `${header || `Column ${place + 1}`} (${samples.length > 0 ? samples.join(' | ') : 'empty'})`,
  }));
  const choiceOf = (role: ColumnRole): Preview['choices'][number] | undefined =>
    choices.find(({ value }) => value === chosen[role]) ?? choices[headers.indexOf(columns[role] ?? '')];
  if (choices.length === 0) return null;
  return (
    <fieldset className="min-w-0">
      <legend className="sr-only">Columns</legend>
      <div className="grid items-end gap-3 sm:grid-cols-2 lg:grid-cols-3">
        {ROLES.filter(({ value }) => all || isUsualRole(preview, value)).map(({ value: role, label }) => (
          <Select
            key={role}
            label={label}
            options={[{ value: '', label: columns[role] === null ? 'Not found' : 'Guess it' }, ...options]}
            value={choiceOf(role)?.value ?? ''}
            onChange={(header) => onChoose(role, header || undefined)}
          />
        ))}
      </div>
      <p className="mt-2 text-[13px]">
        <TextButton onClick={() => setAll(!all)}>
          {all ? 'Show the usual columns only' : 'Show every kind of column'}
        </TextButton>
      </p>
    </fieldset>
  );
}
