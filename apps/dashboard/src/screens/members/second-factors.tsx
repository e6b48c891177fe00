import { ShieldCheck, ShieldOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { change } from '@/api/change';
import { useSession } from '@/shell/session';
import { Button, IconButton } from '@/ui/button';
import { Card } from '@/ui/card';
import { FormDialog } from '@/ui/dialog';
import { Notice } from '@/ui/notice';
import { REQUIRE_SECOND_FACTOR, RESET_SECOND_FACTOR } from './mutations';

export function ResetSecondFactor({ id, name }: Readonly<Record<'id' | 'name', string>>): ReactNode {
  return (
    <FormDialog
      trigger={<IconButton icon={ShieldOff} label={`Reset the second factor of ${name}`} />}
      title={`Reset the second factor of ${name}?`}
      description="This is for a member who has lost both the app and the recovery codes. They are signed out, and can then sign in with no code. Make sure that it is really they who ask."
      submit="Reset"
      submitTone="danger"
      onSubmit={() => change(RESET_SECOND_FACTOR, { id })}
    />
  );
}

interface RuleProps {
  readonly isRequired: boolean;
  /** The members who have none. */
  readonly lacking: readonly { readonly id: string }[];
}

export function SecondFactorRule({ isRequired, lacking }: RuleProps): ReactNode {
  const { me } = useSession();
  const onSubmit = (): Promise<unknown> => change(REQUIRE_SECOND_FACTOR, { isRequired: !isRequired });
  const state = isRequired ? 'It is required of every member.' : 'Each member may set one up, under Your account.';
  return (
    <Card
      title="Second factor"
      hint={`${state} Members without one: ${lacking.length}.`}
      actions={
        isRequired ? (
          <FormDialog
            key="optional"
            trigger={
              <Button small icon={ShieldOff}>
                Make it optional
              </Button>
            }
            title="Make the second factor optional?"
            description="Members who have one keep it."
            submit="Make it optional"
            onSubmit={onSubmit}
          />
        ) : (
          <FormDialog
            key="required"
            trigger={
              <Button small icon={ShieldCheck}>
                Require it
              </Button>
            }
            title="Require a second factor?"
            description="Members without one must set up an authenticator app before they can go on, even if they are signed in. Scripts with an API key keep working, but not those that sign in with a password."
            submit="Require it"
            onSubmit={onSubmit}
          >
            {lacking.some(({ id }) => id === me.id) && (
              <Notice tone="warn">You have none yourself, and will be asked at once.</Notice>
            )}
          </FormDialog>
        )
      }
    />
  );
}
