import 'graphiql/setup-workers/webpack';
import 'graphiql/style.css';
import { GraphiQL } from 'graphiql';
import { getOperationAST, parse } from 'graphql';
import type { ComponentProps, ReactNode } from 'react';
import { streams } from '@/api/client';
import { useTheme } from '@/shell/theme';
import { EXAMPLES } from './examples';

type Fetcher = NonNullable<ComponentProps<typeof GraphiQL>['fetcher']>;

function isSubscription(query: string, operationName?: string | null): boolean {
  try {
    return getOperationAST(parse(query), operationName)?.operation === 'subscription';
  } catch {
    // The portal says best what is wrong with it.
    return false;
  }
}

const fetcher: Fetcher = async ({ query, variables, operationName }) => {
  const request = { query, variables, operationName: operationName ?? undefined };
  if (isSubscription(query, operationName)) return streams.iterate(request);
  const response = await fetch('/graphql', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(request),
  });
  return response.json();
};

const TABS = EXAMPLES.map((query) => ({ query }));

export default function Explorer(): ReactNode {
  return <GraphiQL fetcher={fetcher} defaultTabs={TABS} forcedTheme={useTheme()} isHeadersEditorEnabled={false} />;
}
