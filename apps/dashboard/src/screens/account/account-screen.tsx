'use client';

import { KeyRound, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { toast } from 'sonner';
import { change } from '@/api/change';
import { graphql } from '@/api/graphql';
import { useData } from '@/api/use-data';
import { NewPassword } from '@/screens/entry/new-password';
import { Page } from '@/shell/page';
import { useSession } from '@/shell/session';
import { ROLE_NAMES } from '@/text/roles';
import { Button } from '@/ui/button';
import { Card } from '@/ui/card';
import { FormDialog } from '@/ui/dialog';
import { Input } from '@/ui/fields';
import { Loaded } from '@/ui/loaded';
import { RemoveButton } from '@/ui/remove-button';
import { SecretDialog } from '@/ui/secret';
import { Facts } from '@/ui/stat';
import { Table } from '@/ui/table';
import { CHANGE_PASSWORD, CREATE_KEY, REVOKE_KEY } from './mutations';
import { SecondFactorCard } from './second-factor-card';

const API_KEYS = graphql(`query ApiKeys { apiKeys { id name prefix createdAt lastUsedAt } }`);

const SIGN_IN = graphql(`
  query SignIn {
    me { signIn { hasPassword hasSecondFactor recoveryCodesLeft } }
    portal { requiresSecondFactor }
  }
`);

function ChangePassword(): ReactNode {
  return (
    <FormDialog
      trigger={
        <Button small icon={KeyRound}>
          Change password
        </Button>
      }
      title="Change your password"
      description="Your API keys keep working."
      submit="Change password"
      onSubmit={async ({ text }) => {
        await change(CHANGE_PASSWORD, { current: text('current'), next: text('password') });
        toast.success('Your password has been changed.');
      }}
    >
      <Input label="Current password" name="current" type="password" autoComplete="current-password" required />
      <NewPassword />
    </FormDialog>
  );
}

function NewKey(): ReactNode {
  return (
    <SecretDialog
      trigger={
        <Button small icon={Plus}>
          New API key
        </Button>
      }
      title="New API key"
      description="Whoever has it can do all that you can."
      submit="Make the key"
      issue={async ({ text }) => ({
        label: 'Key',
        value: (await change(CREATE_KEY, { name: text('name') })).secret,
        advice: 'Copy the key now. It is not shown again.',
      })}
    >
      <Input label="What it is for" name="name" required />
    </SecretDialog>
  );
}

export function AccountScreen(): ReactNode {
  const { me } = useSession();
  const signIn = useData(SIGN_IN, {});
  return (
    <Page title="Your account" lead="Your sign-in, and the keys that your scripts use.">
      <Card title={me.name} actions={signIn.data?.me.signIn?.hasPassword && <ChangePassword />}>
        <Facts
          facts={{ Email: me.email, Role: ROLE_NAMES[me.role], ...(me.operator && { Operator: me.operator.name }) }}
        />
      </Card>
      <Loaded from={signIn}>
        {({ me: { signIn: methods }, portal }) =>
          methods && <SecondFactorCard {...methods} isRequired={portal.requiresSecondFactor} />
        }
      </Loaded>
      <Card
        title="API keys"
        hint={`A script sends its key to ${location.origin}/graphql in the header "Authorization: Bearer KEY".`}
        actions={<NewKey />}
      >
        <Loaded from={useData(API_KEYS, {})}>
          {({ apiKeys }) => (
            <Table
              label="API keys"
              rows={apiKeys}
              rowKey={({ id }) => id}
              empty="You have no API key."
              columns={(column) => [
                column.text('Name', ({ name }) => name),
                column.text('Begins with', ({ prefix }) => prefix),
                column.time('Made', ({ createdAt }) => createdAt),
                column.time('Last used', ({ lastUsedAt }) => lastUsedAt),
                column.actions(({ id, name }) => (
                  <RemoveButton
                    verb="Revoke"
                    what={name}
                    consequence="Scripts that use this key stop working at once."
                    remove={() => change(REVOKE_KEY, { id })}
                  />
                )),
              ]}
            />
          )}
        </Loaded>
      </Card>
    </Page>
  );
}
