'use client';

import type { ReactNode } from 'react';
import { type AccountLink, join, readLink } from '@/api/account-routes';
import { useRequest } from '@/api/use-data';
import { Input } from '@/ui/fields';
import { Form } from '@/ui/form';
import { Loaded } from '@/ui/loaded';
import { Entrance } from './entrance';
import { NewPassword } from './new-password';

const TITLES = { setup: 'Set up this portal', invitation: 'Join Haulwatt', reset: 'Choose a new password' };

function welcome({ kind, role, operatorName }: AccountLink): string {
  if (kind === 'setup') return 'You will be its administrator: the neutral planner who invites the operators.';
  if (kind === 'reset') return 'The old password stops working once you have.';
  return operatorName ? `You are invited as a ${role} for ${operatorName}.` : 'You are invited as an administrator.';
}

export function JoinScreen(): ReactNode {
  const link = useRequest(readLink);
  return (
    <Entrance title={TITLES[link.data?.kind ?? 'invitation']}>
      <Loaded from={link}>
        {(details) => (
          <Form
            submit={details.kind === 'reset' ? 'Set password' : 'Create account'}
            onSubmit={({ text, optional }) =>
              join({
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
      <a href="/sign-in/" className="link self-start text-[13px]">
        I already have an account
      </a>
    </Entrance>
  );
}
