'use client';

import dynamic from 'next/dynamic';
import type { ReactNode } from 'react';
import { Page } from '@/shell/page';
import { LinkButton } from '@/ui/button';
import { Loading } from '@/ui/states';

const Explorer = dynamic(() => import('./explorer'), { ssr: false, loading: () => <Loading /> });

export function ExplorerScreen(): ReactNode {
  return (
    <Page
      title="API explorer"
      lead="The GraphQL API behind every screen. What you run here has your rights, and changes are real."
      actions={<LinkButton href="/account/">API keys</LinkButton>}
    >
      <div className="relative overflow-x-auto rounded-xl border bg-surface">
        <div className="h-[calc(100dvh-10rem)] min-h-96 min-w-2xl">
          <Explorer />
        </div>
      </div>
    </Page>
  );
}
