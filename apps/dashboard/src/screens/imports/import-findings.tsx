import type { ReactNode } from 'react';
import { graphql, type ResultOf } from '@/api/graphql';
import { Checkbox } from '@/ui/fields';
import { Notice, Warnings } from '@/ui/notice';

export const IMPORT_CHECK = graphql(`
  query ImportCheck($fleetId: ID!, $uploadIds: [ID!]!, $options: ReadOptionsInput) {
    importCheck(fleetId: $fleetId, uploadIds: $uploadIds, options: $options) {
      warnings
      repeatedImports { importId isReadDifferently canReplace description replacement }
    }
  }
`);

type Check = NonNullable<ResultOf<typeof IMPORT_CHECK>['importCheck']>;

/** What the user must see before importing, and the earlier imports that they have chosen to replace. */
export interface Findings {
  readonly warnings: readonly string[];
  readonly repeats: Check['repeatedImports'];
  readonly replacedIds: readonly string[];
}

/** Undefined if there is nothing to ask. An ordinary overlap with an earlier import needs no decision. */
export function findingsOf(check: Check | null | undefined): Findings | undefined {
  const repeats = check?.repeatedImports.filter(({ isReadDifferently }) => isReadDifferently) ?? [];
  const warnings = check?.warnings.filter((warning) => !repeats.some(({ description }) => description === warning));
  const replacedIds = repeats.filter(({ canReplace }) => canReplace).map(({ importId }) => importId);
  return warnings?.length || repeats.length > 0 ? { warnings: warnings ?? [], repeats, replacedIds } : undefined;
}

interface ImportFindingsProps {
  readonly findings: Findings;
  readonly onChange: (findings: Findings) => void;
}

export function ImportFindings({ findings, onChange }: ImportFindingsProps): ReactNode {
  const { warnings, repeats, replacedIds } = findings;
  const choose = (id: string, isReplaced: boolean): void =>
    onChange({ ...findings, replacedIds: isReplaced ? [...replacedIds, id] : replacedIds.filter((it) => it !== id) });
  return (
    <>
      {repeats.map(({ importId, canReplace, description, replacement }) => (
        <Notice key={importId} tone="warn">
          <p>{description}</p>
          <p className="my-2">{replacement}</p>
          {canReplace && (
            <Checkbox
              label="Replace the earlier import"
              checked={replacedIds.includes(importId)}
              onChange={({ target }) => choose(importId, target.checked)}
            />
          )}
        </Notice>
      ))}
      <Warnings warnings={warnings} />
    </>
  );
}
