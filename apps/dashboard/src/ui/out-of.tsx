import type { ReactNode } from 'react';
import { number } from '@/text/format';

/** "3 of 12", or just "3" where the whole is private. */
export function OutOf({ part, whole }: { readonly part: number | null; readonly whole: number | null }): ReactNode {
  return (
    <>
      {number(part ?? 0)}
      {whole !== null && <span className="text-muted"> of {number(whole)}</span>}
    </>
  );
}
