import 'graphiql/setup-workers/webpack';
import 'graphiql/style.css';
import { createTransport } from '@graphiql/toolkit';
import { GraphiQL } from 'graphiql';
import type { ReactNode } from 'react';
import { streams } from '@/api/client';
import { useTheme } from '@/shell/theme';
import { EXAMPLES } from './examples';

const transport = createTransport({
  url: '/graphql',
  enableIncrementalDelivery: false,
  supportedMethods: ['POST'],
  subscriptionClient: {
    iterate: (request) => streams.iterate({ ...request, operationName: request.operationName ?? undefined }),
  },
});

const TABS = EXAMPLES.map((query) => ({ query }));

export default function Explorer(): ReactNode {
  return <GraphiQL transport={transport} defaultTabs={TABS} forcedTheme={useTheme()} isHeadersEditorEnabled={false} />;
}
