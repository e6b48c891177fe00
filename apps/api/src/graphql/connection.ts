import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE, type Page } from '@haulwatt/portal';
import type { ObjectRef } from '@pothos/core';
import { builder, type SchemaTypes } from './builder.js';

const PageInfoType = builder.objectRef<Page<unknown>>('PageInfo').implement({
  description: 'Where a page stands in its list.',
  fields: (t) => ({
    hasNextPage: t.exposeBoolean('hasNextPage', { description: 'Whether more follow.' }),
    hasPreviousPage: t.exposeBoolean('hasPreviousPage', { description: 'Whether some came before.' }),
    startCursor: t.string({
      nullable: true,
      description: 'The cursor of the first item.',
      resolve: (page) => page.edges.at(0)?.cursor,
    }),
    endCursor: t.string({
      nullable: true,
      description: 'Pass it as `after` for the next page.',
      resolve: (page) => page.edges.at(-1)?.cursor,
    }),
  }),
});

export function connectionOf<Node>(node: ObjectRef<SchemaTypes, Node>): ObjectRef<SchemaTypes, Page<Node>> {
  // The fields below hand their nodes on unread, so the type of a node does not matter to them.
  const nodeType = node as ObjectRef<SchemaTypes, unknown>;
  const edgeType = builder.objectRef<Page<unknown>['edges'][number]>(`${node.name}Edge`).implement({
    description: 'An item with its place in the list.',
    fields: (t) => ({
      cursor: t.exposeString('cursor', { description: 'Pass it as `after` for the items that follow.' }),
      node: t.field({ type: nodeType, description: 'The item.', resolve: (edge) => edge.node }),
    }),
  });
  return builder.objectRef<Page<Node>>(`${node.name}Connection`).implement({
    description: 'One page of a list.',
    fields: (t) => ({
      nodes: t.field({
        type: [nodeType],
        description: 'The items.',
        resolve: (page) => page.edges.map((edge) => edge.node),
      }),
      edges: t.field({ type: [edgeType], description: 'The items with their cursors.', resolve: (page) => page.edges }),
      pageInfo: t.field({ type: PageInfoType, description: 'How to go on.', resolve: (page) => page }),
      totalCount: t.int({ description: 'The items on all pages.', resolve: (page) => page.totalCount() }),
    }),
  });
}

export const PAGE_ARGS = builder.args((t) => ({
  first: t.int({ description: `How many: ${DEFAULT_PAGE_SIZE} unless given, and ${MAX_PAGE_SIZE} at most.` }),
  after: t.string({ description: 'The `endCursor` of the page before.' }),
}));
