import { listNotices, type Notice, watchChanges } from '@haulwatt/portal';
import { builder } from '../builder.js';
import { connectionOf, PAGE_ARGS } from '../connection.js';

const NoticeType = builder.objectRef<Notice>('Notice').implement({
  description: 'Something that a member has been told.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    at: t.expose('at', { type: 'DateTime', description: 'When.' }),
    kind: t.exposeString('kind', { description: 'What it is about, such as phase.propose.' }),
    title: t.exposeString('title', { description: 'What has happened. Mail says no more than this.' }),
    detail: t.exposeString('detail', { nullable: true, description: 'What is not for mail.' }),
    path: t.exposeString('path', { description: "The dashboard's screen that shows the thing." }),
    isRead: t.boolean({ description: 'Whether it has been marked as read.', resolve: ({ readAt }) => readAt !== null }),
  }),
});

const NoticeConnection = connectionOf(NoticeType);

builder.queryFields((t) => ({
  notices: t.field({
    type: NoticeConnection,
    description: "The caller's inbox, newest first.",
    args: { ...PAGE_ARGS, unreadOnly: t.arg.boolean({ description: 'Leaves out those that have been read.' }) },
    resolve: (_root, request, { read }) => read(listNotices, request),
  }),
}));

builder.subscriptionFields((t) => ({
  changed: t.field({
    type: 'DateTime',
    description: 'The time: at once, and whenever something has changed that the caller may see. It never ends.',
    subscribe: (_root, _args, { portal, actor }) => watchChanges(portal, actor),
    resolve: (time) => time,
  }),
}));
