'use client';

import { type ReactNode, useCallback, useSyncExternalStore } from 'react';
import { type AccountLink, join, readLink, readSettings } from '@/api/account-routes';
import { useRequest } from '@/api/use-data';
import { Input } from '@/ui/fields';
import { Form } from '@/ui/form';
import { Loaded } from '@/ui/loaded';
import { Loading } from '@/ui/states';
import { Entrance } from './entrance';
import { NewPassword } from './new-password';
import { SingleSignOn } from './single-sign-on';

const TITLES = { setup: 'Set up this portal', invitation: 'Join Haulwatt', reset: 'Choose a new password' };

function welcome({ kind, role, operatorName }: AccountLink): string {
  if (kind === 'setup') return 'You will be its administrator: the neutral planner who invites the operators.';
  if (kind === 'reset') return 'The old password stops working once you have.';
  return operatorName ? `You are invited as a ${role} for ${operatorName}.` : 'You are invited as an administrator.';
}

function Join({ token }: { readonly token: string }): ReactNode {
  const link = useRequest(useCallback(() => readLink(token), [token]));
  const provider = useRequest(readSettings).data?.singleSignOn;
  return (
    <Entrance title={TITLES[link.data?.kind ?? 'invitation']}>
      <Loaded from={link}>
        {(details) => (
          <Form
            submit={details.kind === 'reset' ? 'Set password' : 'Create account'}
            onSubmit={({ text, optional }) =>
              join({
                token,
                name: optional('name') ?? undefined,
                email: details.kind === 'setup' ? text('email') : undefined,
                password: text('password'),
              })
            }
          >
            <p className="text-muted">{welcome(details)}</p>
            {details.kind !== 'reset' && <Input label="Your name" name="name" autoComplete="name" required />}
            <Input
              label="Email"
              name="email"
              type="email"
              autoComplete="username"
              required
              defaultValue={details.email ?? ''}
              readOnly={details.email !== null}
            />
            <NewPassword />
          </Form>
        )}
      </Loaded>
      {provider && link.data?.kind === 'invitation' && (
        <SingleSignOn
          provider={provider}
          hint={`Use your account for ${link.data.email}. You then need no password here.`}
        />
      )}
      <a href="/sign-in/" className="link self-start text-[13px]">
        I already have an account
      </a>
    </Entrance>
  );
}

function onNewLink(listener: () => void): () => void {
  window.addEventListener('hashchange', listener);
  return () => window.removeEventListener('hashchange', listener);
}

/** Links differ only in their fragment, so pasting one over another loads no new page. */
export function JoinScreen(): ReactNode {
  const token = useSyncExternalStore(
    onNewLink,
    () => new URLSearchParams(location.hash.slice(1)).get('token') ?? '',
    () => null,
  );
  return token === null ? (
    <Entrance title={TITLES.invitation}>
      <Loading />
    </Entrance>
  ) : (
    <Join key={token} token={token} />
  );
}
