'use client';

import clsx from 'clsx';
import { Check, CheckCheck, Inbox } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { change, REFUSAL } from '@/api/change';
import { graphql, type ResultOf } from '@/api/graphql';
import { useData } from '@/api/use-data';
import { Page } from '@/shell/page';
import { PAGE_INFO, Pages } from '@/shell/pages';
import { useSession } from '@/shell/session';
import { useView } from '@/shell/view';
import { moment } from '@/text/format';
import { ActionButton, attempt } from '@/ui/action-button';
import { IconButton } from '@/ui/button';
import { Loaded } from '@/ui/loaded';
import { Empty } from '@/ui/states';

const NOTICES = graphql(
  `
    query Notices($after: String) {
      notices(first: 50, after: $after) { nodes { id at title detail path isRead } pageInfo { ...PageInfo } }
    }
  `,
  [PAGE_INFO],
);

const MARK_READ = graphql(
  `mutation MarkRead($ids: [ID!]) { result: markNoticesRead(ids: $ids) { __typename ...Refusal } }`,
  [REFUSAL],
);

function Entry({ notice }: { readonly notice: ResultOf<typeof NOTICES>['notices']['nodes'][number] }): ReactNode {
  const { id, at, title, detail, path, isRead } = notice;
  const markRead = (): Promise<void> => attempt(() => isRead || change(MARK_READ, { ids: [id] }));
  return (
    <li className="flex items-start gap-3 px-4 py-3">
      <span className={clsx('mt-1.5 size-2 shrink-0 rounded-full', !isRead && 'bg-accent')} />
      <div className="min-w-0 flex-1 space-y-0.5">
        {!isRead && <span className="sr-only">Unread: </span>}
        <Link
          href={path}
          prefetch={false}
          onClick={markRead}
          className={clsx('wrap-anywhere hover:underline', !isRead && 'font-semibold')}
        >
          {title}
        </Link>
        {detail && <p className="text-[13px] whitespace-pre-line text-muted wrap-anywhere">{detail}</p>}
        <p className="text-xs text-muted">{moment(at)}</p>
      </div>
      {!isRead && <IconButton icon={Check} label={`Mark as read: ${title}`} onClick={markRead} />}
    </li>
  );
}

export function InboxScreen(): ReactNode {
  const { isAdmin, unreadCount } = useSession();
  const markAll = (
    <ActionButton icon={CheckCheck} disabled={unreadCount === 0} action={() => change(MARK_READ, {})}>
      Mark all as read
    </ActionButton>
  );
  return (
    <Page title="Inbox" lead="What has happened that concerns you." actions={markAll}>
      <Loaded from={useData(NOTICES, { after: useView('after') })}>
        {({ notices }) =>
          notices.nodes.length === 0 ? (
            <Empty icon={Inbox} title="Nothing yet">
              {isAdmin
                ? 'You hear here of answers, scheduled solves, and fleets that fall under their thresholds.'
                : 'You hear here when a phase is proposed, withdrawn or committed.'}
            </Empty>
          ) : (
            <>
              <ul aria-label="Notices" className="divide-y rounded-xl border bg-surface shadow-xs">
                {notices.nodes.map((notice) => (
                  <Entry key={notice.id} notice={notice} />
                ))}
              </ul>
              <Pages info={notices.pageInfo} />
            </>
          )
        }
      </Loaded>
    </Page>
  );
}
