import { type AuditEntry, listAuditLog } from '@haulwatt/portal';
import { builder } from '../builder.js';
import { connectionOf, PAGE_ARGS } from '../connection.js';

const AuditEntryType = builder.objectRef<AuditEntry>('AuditEntry').implement({
  description: 'Who changed what.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    at: t.expose('at', { type: 'DateTime', description: 'When.' }),
    actorName: t.exposeString('actorName', { description: 'Who. What the portal does by itself goes under Haulwatt.' }),
    action: t.exposeString('action', { description: 'The kind of change, such as phase.commit.' }),
    summary: t.exposeString('summary', { description: 'The change in words.' }),
  }),
});

const AuditEntryConnection = connectionOf(AuditEntryType);

builder.queryFields((t) => ({
  auditLog: t.field({
    type: AuditEntryConnection,
    description: 'Newest first. An operator sees its own entries, and those that concern all.',
    args: PAGE_ARGS,
    resolve: (_root, page, { read }) => read(listAuditLog, page),
  }),
}));
