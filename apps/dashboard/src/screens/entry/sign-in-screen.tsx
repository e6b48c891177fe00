'use client';

import type { ReactNode } from 'react';
import { readSettings, signIn } from '@/api/account-routes';
import { useRequest } from '@/api/use-data';
import { Input } from '@/ui/fields';
import { Form } from '@/ui/form';
import { Loaded } from '@/ui/loaded';
import { Notice } from '@/ui/notice';
import { Entrance } from './entrance';

export function SignInScreen(): ReactNode {
  return (
    <Entrance title="Sign in">
      <Loaded from={useRequest(readSettings)}>
        {({ demo, needsSetup }) => (
          <>
            {needsSetup && (
              <Notice>
                This portal has no administrator yet. Open the one-time link that it printed when it started.
              </Notice>
            )}
            {demo && (
              <Notice>This is the demo, and its data is synthetic. The sign-ins were printed when it started.</Notice>
            )}
            <Form submit="Sign in" onSubmit={({ text }) => signIn(text('email'), text('password'))}>
              <Input label="Email" name="email" type="email" autoComplete="username" required />
              <Input
                label="Password"
                name="password"
                type="password"
                autoComplete="current-password"
                required
                hint="Forgotten it? Your administrator can give you a link to set a new one."
              />
            </Form>
          </>
        )}
      </Loaded>
    </Entrance>
  );
}
