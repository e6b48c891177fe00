import {
  type ApiKey,
  findOperators,
  type Invitation,
  type IssuedLink,
  listApiKeys,
  listInvitations,
  listUsers,
  type User,
} from '@haulwatt/portal';
import { builder } from '../builder.js';
import { OperatorType } from '../refs.js';

export const RoleEnum = builder.enumType('Role', {
  description: 'What a member may do.',
  values: {
    ADMIN: { value: 'admin', description: 'The neutral planner, who sees everything and belongs to no operator.' },
    MANAGER: { value: 'manager', description: "Uploads an operator's logs, describes its trucks and answers for it." },
    VIEWER: { value: 'viewer', description: "Reads what the operator's manager reads." },
  } as const,
});

export const MemberType = builder.objectRef<Omit<User, 'createdAt'>>('Member').implement({
  description: 'Someone who can sign in.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Their id.' }),
    name: t.exposeString('name', { description: 'Their name.' }),
    email: t.exposeString('email', { description: 'What they sign in with.' }),
    role: t.expose('role', { type: RoleEnum, description: 'What they may do.' }),
    operator: t.field({
      type: OperatorType,
      nullable: true,
      description: 'Null for an administrator.',
      resolve: ({ operatorId }, _args, { find }) => find(findOperators, operatorId),
    }),
  }),
});

const InvitationType = builder.objectRef<Invitation>('Invitation').implement({
  description: 'An invitation that has been neither used nor revoked.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    email: t.exposeString('email', { description: 'Who is invited.' }),
    role: t.expose('role', { type: RoleEnum, description: 'The role that they will have.' }),
    operator: t.field({
      type: OperatorType,
      nullable: true,
      description: 'The operator that they will join.',
      resolve: ({ operatorId }, _args, { find }) => find(findOperators, operatorId),
    }),
    expiresAt: t.expose('expiresAt', { type: 'DateTime', description: 'When its link stops working.' }),
  }),
});

export const AccountLinkType = builder.objectRef<IssuedLink>('AccountLink').implement({
  description: 'A link that works once. It is shown only now, and is yours to pass on.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'The id of the invitation or reset.' }),
    url: t.exposeString('url', { description: 'The whole link.' }),
    path: t.exposeString('path', { description: 'The link without its origin.' }),
    expiresAt: t.expose('expiresAt', { type: 'DateTime', description: 'When it stops working.' }),
  }),
});

const ApiKeyType = builder.objectRef<ApiKey>('ApiKey').implement({
  description: "A key that acts with its owner's rights.",
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    name: t.exposeString('name', { description: 'What it is for.' }),
    prefix: t.exposeString('prefix', { nullable: true, description: 'Its first characters.' }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was made.' }),
    lastUsedAt: t.expose('lastUsedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When it was last used, roughly.',
    }),
  }),
});

export const NewApiKeyType = builder.objectRef<ApiKey & { readonly key: string }>('NewApiKey').implement({
  description: 'A key just made.',
  fields: (t) => ({
    apiKey: t.field({
      type: ApiKeyType,
      description: 'The key as it is listed from now on.',
      resolve: (apiKey) => apiKey,
    }),
    secret: t.exposeString('key', {
      description: 'What to send as `Authorization: Bearer ...`. It is shown only now.',
    }),
  }),
});

builder.queryFields((t) => ({
  me: t.field({
    type: MemberType,
    description: 'The caller.',
    resolve: (_root, _args, { actor }) => ({ ...actor, id: actor.userId }),
  }),
  members: t.field({
    type: [MemberType],
    description: "Everyone for an administrator, and otherwise the caller's colleagues.",
    resolve: (_root, _args, { read }) => read(listUsers, {}),
  }),
  invitations: t.field({
    type: [InvitationType],
    description: 'Those that are open. Administrators only.',
    resolve: (_root, _args, { read }) => read(listInvitations, {}),
  }),
  apiKeys: t.field({
    type: [ApiKeyType],
    description: "The caller's own.",
    resolve: (_root, _args, { read }) => read(listApiKeys, {}),
  }),
}));
