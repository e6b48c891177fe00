import { InputError } from '@haulwatt/domain';

export const DEFAULT_PAGE_SIZE = 100;
export const MAX_PAGE_SIZE = 2000;

export interface PageRequest {
  readonly first?: number | null;
  readonly after?: string | null;
}

export interface Page<Node> {
  readonly edges: readonly { readonly cursor: string; readonly node: Node }[];
  readonly hasNextPage: boolean;
  readonly hasPreviousPage: boolean;
  /** Counted only for those who ask. */
  totalCount(): Promise<number>;
}

export async function readPage<Node>(
  request: PageRequest,
  read: (limit: number, offset: number) => Promise<readonly Node[]>,
  totalCount: () => Promise<number>,
): Promise<Page<Node>> {
  const first = request.first ?? DEFAULT_PAGE_SIZE;
  if (first < 0 || first > MAX_PAGE_SIZE) {
    throw new InputError(`A page holds from 0 to ${MAX_PAGE_SIZE} items, not ${first}.`, 'first');
  }
  const offset = request.after == null ? 0 : offsetAfter(request.after);
  const nodes = await read(first + 1, offset);
  return {
    edges: nodes.slice(0, first).map((node, index) => ({ node, cursor: btoa(`after:${offset + index + 1}`) })),
    hasNextPage: nodes.length > first,
    hasPreviousPage: offset > 0,
    totalCount,
  };
}

function offsetAfter(cursor: string): number {
  const digits = /^after:(\d{1,9})$/.exec(Buffer.from(cursor, 'base64').toString())?.[1];
  if (digits === undefined) throw new InputError('That is no cursor that a page has given.', 'after');
  return Number(digits);
}
