import { type ReactNode, useState } from 'react';
import { encode } from 'uqr';
import { beginSecondFactor, confirmSecondFactor, type NewSecondFactor } from '@/api/account-routes';
import { Input } from '@/ui/fields';
import { Form } from '@/ui/form';
import { RecoveryCodes } from './recovery-codes';

/** Dark on white in either theme, as cameras expect. */
function QrCode({ text }: { readonly text: string }): ReactNode {
  const { data, size } = encode(text, { border: 4 });
  const squares = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : '')));
  return (
    <svg
      role="img"
      aria-label="QR code for your app"
      viewBox={`0 0 ${size} ${size}`}
      shapeRendering="crispEdges"
      className="size-52 self-center rounded-lg bg-white"
    >
      <path d={squares.join('')} fill="#000" />
    </svg>
  );
}

export function OwnPassword(): ReactNode {
  return <Input label="Your password" name="password" type="password" autoComplete="current-password" required />;
}

interface SetUpProps {
  readonly hasPassword: boolean;
  readonly onDone: () => unknown;
}

/** The password, then the key and a first code, then the recovery codes. */
export function SetUpSecondFactor({ hasPassword, onDone }: SetUpProps): ReactNode {
  const [factor, setFactor] = useState<NewSecondFactor>();
  const [isConfirmed, setConfirmed] = useState(false);
  if (!factor) {
    return (
      <Form
        key="begin"
        submit="Begin"
        onSubmit={async ({ text }) => setFactor(await beginSecondFactor(text('password')))}
      >
        {hasPassword && <OwnPassword />}
      </Form>
    );
  }
  if (isConfirmed) return <RecoveryCodes codes={factor.recoveryCodes} onDone={onDone} />;
  return (
    <Form
      key="confirm"
      submit="Turn it on"
      onSubmit={async ({ text }) => {
        await confirmSecondFactor(text('code'));
        setConfirmed(true);
      }}
    >
      <p>Scan this with an authenticator app, or type the key into it.</p>
      <QrCode text={factor.uri} />
      <output aria-label="Key" className="rounded-lg bg-sunken p-2 text-center font-mono text-[13px] select-all">
        {factor.key.replace(/.{4}(?=.)/g, '$& ')}
      </output>
      <Input label="Code from the app" name="code" inputMode="numeric" autoComplete="one-time-code" required />
    </Form>
  );
}
