import { ArrowLeft, Lock } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { Empty } from '@/ui/states';
import { useSession } from './session';
import { SyntheticBadge } from './synthetic';
import { href, useView } from './view';

export interface PageProps {
  readonly title: string;
  /** What the screen is for, in a sentence. */
  readonly lead: ReactNode;
  readonly back?: { readonly path: string; readonly label: string };
  readonly actions?: ReactNode;
  readonly adminOnly?: boolean;
  readonly children: ReactNode;
}

export function Page({ title, lead, back, actions, adminOnly, children }: PageProps): ReactNode {
  const { isAdmin } = useSession();
  const plan = useView('plan');
  const allowed = isAdmin || !adminOnly;
  return (
    <div className="mx-auto flex w-full max-w-7xl flex-1 flex-col gap-4 p-4 sm:gap-5 lg:px-8 lg:py-7 print:block print:space-y-4 print:p-0">
      <div className="flex flex-wrap items-end justify-between gap-x-6 gap-y-3 print:hidden">
        <div className="min-w-0 flex-1 basis-80">
          {back && (
            <Link
              href={href(back.path, { plan })}
              prefetch={false}
              className="mb-1 inline-flex items-center gap-1 text-[13px] text-muted hover:text-ink"
            >
              <ArrowLeft className="size-3.5" />
              {back.label}
            </Link>
          )}
          <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
            <h1 className="text-2xl font-semibold tracking-tight wrap-anywhere">{title}</h1>
            <SyntheticBadge />
          </div>
          <p className="mt-1 max-w-3xl text-muted">{lead}</p>
        </div>
        {allowed && actions && (
          <div className="flex max-w-full flex-wrap items-center gap-2 empty:hidden">{actions}</div>
        )}
      </div>
      {allowed ? (
        children
      ) : (
        <Empty icon={Lock} title="This screen is the administrator's">
          Drafts and the portal's set-up are kept by the neutral planner.
        </Empty>
      )}
    </div>
  );
}
