import {
  changePassword,
  changeRole,
  createApiKey,
  inviteUser,
  removeUser,
  resetPassword,
  revokeApiKey,
  revokeInvitation,
} from '@haulwatt/portal';
import { builder } from '../builder.js';
import { DoneType, mutation } from '../mutation.js';
import { AccountLinkType, MemberType, NewApiKeyType, RoleEnum } from '../types/account.js';

mutation('inviteMember', {
  description: 'Makes a link for someone to join by. No mail is sent. Administrators only.',
  returns: AccountLinkType,
  args: builder.args((t) => ({
    email: t.string({ required: true, description: 'What they will sign in with.' }),
    role: t.field({ type: RoleEnum, required: true, description: 'What they may do.' }),
    operatorId: t.id({ description: 'Needed for a manager or a viewer.' }),
  })),
  run: inviteUser,
});

mutation('revokeInvitation', {
  description: "Makes an invitation's link useless. Administrators only.",
  returns: DoneType,
  args: builder.args((t) => ({
    id: t.id({ required: true, description: 'The invitation.' }),
  })),
  run: (portal, actor, { id }) => revokeInvitation(portal, actor, id),
});

mutation('setMemberRole', {
  description: 'Changes what a member may do. The last administrator stays one. Administrators only.',
  returns: MemberType,
  args: builder.args((t) => ({
    id: t.id({ required: true, description: 'The member.' }),
    role: t.field({ type: RoleEnum, required: true, description: 'The new role.' }),
    operatorId: t.id({ description: 'Needed for a manager or a viewer.' }),
  })),
  run: (portal, actor, { id, ...membership }) => changeRole(portal, actor, { ...membership, userId: id }),
});

mutation('removeMember', {
  description: "Ends a member's access, sessions and API keys. Administrators only.",
  returns: DoneType,
  args: builder.args((t) => ({
    id: t.id({ required: true, description: 'The member.' }),
  })),
  run: (portal, actor, { id }) => removeUser(portal, actor, id),
});

mutation('resetPassword', {
  description: 'Makes a link by which a member chooses a new password. Administrators only.',
  returns: AccountLinkType,
  args: builder.args((t) => ({
    memberId: t.id({ required: true, description: 'The member.' }),
  })),
  run: (portal, actor, { memberId }) => resetPassword(portal, actor, memberId),
});

mutation('changePassword', {
  description: "Changes the caller's own password.",
  returns: DoneType,
  args: builder.args((t) => ({
    currentPassword: t.string({ required: true, description: 'The one in use.' }),
    newPassword: t.string({ required: true, description: 'The one to replace it.' }),
  })),
  run: changePassword,
});

mutation('createApiKey', {
  description: "Makes a key that acts with the caller's rights.",
  returns: NewApiKeyType,
  args: builder.args((t) => ({
    name: t.string({ required: true, description: 'What it is for.' }),
  })),
  run: createApiKey,
});

mutation('revokeApiKey', {
  description: "Ends one of the caller's keys. An administrator may end anyone's.",
  returns: DoneType,
  args: builder.args((t) => ({
    id: t.id({ required: true, description: 'The key.' }),
  })),
  run: (portal, actor, { id }) => revokeApiKey(portal, actor, id),
});
