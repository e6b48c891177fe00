import type { ReactNode } from 'react';
import { graphql, type ResultOf } from '@/api/graphql';
import { Button } from '@/ui/button';
import { setView, useView } from './view';

export const PAGE_INFO = graphql(`
  fragment PageInfo on PageInfo {
    hasNextPage
    endCursor
  }
`);

/** Steps through a list too long for one answer. The cursor is the view's `after`. */
export function Pages({ info }: { readonly info: ResultOf<typeof PAGE_INFO> }): ReactNode {
  const after = useView('after');
  if (after === null && !info.hasNextPage) return null;
  return (
    <div className="flex justify-end gap-2">
      <Button disabled={after === null} onClick={() => setView({ after: null })}>
        First page
      </Button>
      <Button disabled={!info.hasNextPage} onClick={() => setView({ after: info.endCursor })}>
        Next page
      </Button>
    </div>
  );
}
