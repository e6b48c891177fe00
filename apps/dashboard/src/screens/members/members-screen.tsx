'use client';

import { Pencil } from 'lucide-react';
import type { ReactNode } from 'react';
import { change } from '@/api/change';
import { graphql, type ResultOf } from '@/api/graphql';
import { useData } from '@/api/use-data';
import { Page } from '@/shell/page';
import { useSession } from '@/shell/session';
import { ROLE_NAMES, type Role } from '@/text/roles';
import { IconButton } from '@/ui/button';
import type { Column, ColumnKinds } from '@/ui/columns';
import { FormDialog } from '@/ui/dialog';
import { Loaded } from '@/ui/loaded';
import { RemoveButton } from '@/ui/remove-button';
import { TableCard } from '@/ui/table-card';
import { Invite, ResetPassword } from './issue-link';
import { REMOVE_MEMBER, REVOKE_INVITATION, SET_ROLE } from './mutations';
import { RoleFields, roleFrom } from './role-fields';
import { ResetSecondFactor, SecondFactorRule } from './second-factors';
import { UnsentMail } from './unsent-mail';

const MEMBERS = graphql(`
  query Members($isAdmin: Boolean!) {
    members { id name email role operator { id name } signIn @include(if: $isAdmin) { hasSecondFactor } }
    portal { requiresSecondFactor }
    invitations @include(if: $isAdmin) { id email role operator { name } expiresAt }
  }
`);

function personColumns<Row extends { email: string; role: Role; operator: { name: string } | null }>(
  column: ColumnKinds<Row>,
): Column<Row>[] {
  return [
    column.text('Email', ({ email }) => email),
    column.text('Role', ({ role }) => ROLE_NAMES[role]),
    column.text('Operator', ({ operator }) => operator?.name),
  ];
}

function MemberButtons({ member }: { readonly member: ResultOf<typeof MEMBERS>['members'][number] }): ReactNode {
  const { id, name, role, operator, signIn } = member;
  const { me } = useSession();
  return (
    <>
      {signIn?.hasSecondFactor && id !== me.id && <ResetSecondFactor id={id} name={name} />}
      <FormDialog
        trigger={<IconButton icon={Pencil} label={`Change the role of ${name}`} />}
        title={`Role of ${name}`}
        description="It takes effect at once, for their API keys too."
        submit="Save"
        onSubmit={(values) => change(SET_ROLE, { id, ...roleFrom(values) })}
      >
        <RoleFields role={role} operatorId={operator?.id} />
      </FormDialog>
      <ResetPassword member={member} />
      <RemoveButton
        verb="Remove"
        what={name}
        consequence="They can no longer sign in, and their API keys stop working. What they uploaded stays."
        remove={() => change(REMOVE_MEMBER, { id })}
      />
    </>
  );
}

export function MembersScreen(): ReactNode {
  const { isAdmin } = useSession();
  return (
    <Page
      title="Members"
      lead={
        isAdmin
          ? 'Who can sign in, and for which operator.'
          : 'Who can sign in for your operator. The administrator invites new members.'
      }
      actions={isAdmin && <Invite />}
    >
      <Loaded from={useData(MEMBERS, { isAdmin })}>
        {({ members, invitations, portal }) => (
          <>
            {isAdmin && <UnsentMail />}
            <TableCard
              title="People"
              rows={members}
              rowKey={({ id }) => id}
              columns={(column) => [
                column.text('Name', ({ name }) => name),
                ...personColumns(column),
                ...(isAdmin
                  ? [column.text('Second factor', ({ signIn }) => (signIn?.hasSecondFactor ? 'Yes' : 'No'))]
                  : []),
                column.actions((member) => isAdmin && <MemberButtons member={member} />),
              ]}
            />
            {invitations && (
              <TableCard
                title="Open invitations"
                rows={invitations}
                rowKey={({ id }) => id}
                empty="No invitation is waiting."
                columns={(column) => [
                  ...personColumns(column),
                  column.time('Expires', ({ expiresAt }) => expiresAt),
                  column.actions(({ id, email }) => (
                    <RemoveButton
                      verb="Revoke"
                      what={`the invitation of ${email}`}
                      consequence="Its link stops working."
                      remove={() => change(REVOKE_INVITATION, { id })}
                    />
                  )),
                ]}
              />
            )}
            {isAdmin && (
              <SecondFactorRule
                isRequired={portal.requiresSecondFactor}
                lacking={members.filter(({ signIn }) => !signIn?.hasSecondFactor)}
              />
            )}
          </>
        )}
      </Loaded>
    </Page>
  );
}
