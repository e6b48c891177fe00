'use client';

import { type ReactNode, useState } from 'react';
import { Toaster } from 'sonner';
import { enter, enterCode, readSettings, type Settings, SignInLapsed, signIn, signOut } from '@/api/account-routes';
import { useRequest } from '@/api/use-data';
import { attempt } from '@/ui/action-button';
import { Input } from '@/ui/fields';
import { Form } from '@/ui/form';
import { Loaded } from '@/ui/loaded';
import { Notice } from '@/ui/notice';
import { Entrance } from './entrance';
import { ForgottenPassword } from './forgotten-password';
import { SetUpSecondFactor } from './set-up-second-factor';
import { SingleSignOn } from './single-sign-on';

/** By the `failure` with which single sign-on sends the browser back. */
const FAILURES = new Map([
  [
    'uninvited',
    'That account is not a member here. Ask the administrator to invite its address, or use the one that was invited.',
  ],
  ['unverified', 'Your provider has not verified the address of that account, so it cannot be used here.'],
  ['unreachable', 'The provider did not answer. Try again shortly, or use your password.'],
  ['failed', 'Single sign-on was not completed. Try again.'],
]);

function Aside({ onClick, children }: { readonly onClick: () => void; readonly children: string }): ReactNode {
  return (
    <button type="button" className="link self-start text-[13px]" onClick={onClick}>
      {children}
    </button>
  );
}

function Steps({ settings }: { readonly settings: Settings }): ReactNode {
  const { demo, needsSetup, sendsMail, singleSignOn, owedSecondFactor } = settings;
  const query = new URLSearchParams(location.search);
  const [step, setStep] = useState(query.get('step') ?? 'password');
  const [problem, setProblem] = useState(FAILURES.get(query.get('failure') ?? ''));
  const back = <Aside onClick={() => setStep('password')}>Back to signing in</Aside>;

  async function sendCode(code: string): Promise<void> {
    try {
      await enterCode(code);
    } catch (error) {
      if (!(error instanceof SignInLapsed)) throw error;
      setProblem(error.message);
      setStep('password');
    }
  }

  if (owedSecondFactor) {
    return (
      <Entrance title="Set up a second factor">
        <p className="text-muted">
          This portal asks every member for a code from an authenticator app at each sign-in.
        </p>
        <SetUpSecondFactor hasPassword={owedSecondFactor.hasPassword} onDone={enter} />
        <Aside onClick={() => attempt(signOut)}>Sign out</Aside>
        <Toaster />
      </Entrance>
    );
  }
  if (step === 'code') {
    return (
      <Entrance key={step} title="Enter your code">
        <Form submit="Sign in" onSubmit={({ text }) => sendCode(text('code'))}>
          <Input
            label="Code"
            name="code"
            autoComplete="one-time-code"
            autoCapitalize="none"
            autoFocus
            required
            hint="The six digits from your authenticator app, or a recovery code. If you have lost both, your administrator can reset them."
          />
        </Form>
        {back}
      </Entrance>
    );
  }
  if (step === 'forgotten') {
    return (
      <Entrance key={step} title="Forgot your password?">
        <ForgottenPassword />
        {back}
      </Entrance>
    );
  }
  return (
    <Entrance key={step} title="Sign in">
      {needsSetup && (
        <Notice>This portal has no administrator yet. Open the one-time link that it printed when it started.</Notice>
      )}
      {demo && <Notice>This is the demo, and its data is synthetic. The sign-ins were printed when it started.</Notice>}
      {problem && <Notice tone="bad">{problem}</Notice>}
      <Form
        submit="Sign in"
        onSubmit={({ text }) => {
          setProblem(undefined);
          return signIn(text('email'), text('password'));
        }}
      >
        <Input label="Email" name="email" type="email" autoComplete="username" required />
        <Input
          label="Password"
          name="password"
          type="password"
          autoComplete="current-password"
          required
          hint={!sendsMail && 'Forgotten it? Your administrator can give you a link to set a new one.'}
        />
      </Form>
      {sendsMail && <Aside onClick={() => setStep('forgotten')}>Forgot your password?</Aside>}
      {singleSignOn && <SingleSignOn provider={singleSignOn} />}
    </Entrance>
  );
}

export function SignInScreen(): ReactNode {
  const settings = useRequest(readSettings);
  if (settings.data) return <Steps settings={settings.data} />;
  return (
    <Entrance title="Sign in">
      <Loaded from={settings}>{() => null}</Loaded>
    </Entrance>
  );
}
