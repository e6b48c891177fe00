import { RefreshCw, ShieldCheck, ShieldOff } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { removeSecondFactor, renewRecoveryCodes } from '@/api/account-routes';
import { refresh } from '@/api/use-data';
import { RecoveryCodes } from '@/screens/entry/recovery-codes';
import { OwnPassword, SetUpSecondFactor } from '@/screens/entry/set-up-second-factor';
import { Button } from '@/ui/button';
import { Card } from '@/ui/card';
import { Dialog, FormDialog } from '@/ui/dialog';
import { Form } from '@/ui/form';
import { Facts } from '@/ui/stat';

interface SecondFactorProps {
  readonly hasPassword: boolean;
  readonly hasSecondFactor: boolean;
  readonly recoveryCodesLeft: number;
  readonly isRequired: boolean;
}

function RenewCodes({
  hasPassword,
  onDone,
}: {
  readonly hasPassword: boolean;
  readonly onDone: () => void;
}): ReactNode {
  const [codes, setCodes] = useState<readonly string[]>();
  if (codes) return <RecoveryCodes codes={codes} onDone={onDone} />;
  return (
    <Form
      submit="Make new codes"
      onSubmit={async ({ text }) => setCodes((await renewRecoveryCodes(text('password'))).recoveryCodes)}
    >
      {hasPassword && <OwnPassword />}
    </Form>
  );
}

export function SecondFactorCard({
  hasPassword,
  hasSecondFactor,
  recoveryCodesLeft,
  isRequired,
}: SecondFactorProps): ReactNode {
  // The card may learn of the new factor while its recovery codes are on show, so the open dialog is what counts.
  const [open, setOpen] = useState<'set up' | 'renew'>();
  const close = (): void => {
    setOpen(undefined);
    void refresh();
  };
  const control = (name: typeof open): { open: boolean; onOpenChange: (isOpen: boolean) => void } => ({
    open: open === name,
    onOpenChange: (isOpen) => (isOpen ? setOpen(name) : close()),
  });
  const removal = isRequired ? 'Replace' : 'Turn off';
  const actions =
    !hasSecondFactor || open === 'set up' ? (
      <Dialog
        {...control('set up')}
        trigger={
          <Button small icon={ShieldCheck}>
            Set up
          </Button>
        }
        title="Set up a second factor"
        description="Your other sessions end. Your API keys keep working."
      >
        <SetUpSecondFactor hasPassword={hasPassword} onDone={close} />
      </Dialog>
    ) : (
      <>
        <Dialog
          {...control('renew')}
          trigger={
            <Button small icon={RefreshCw}>
              New recovery codes
            </Button>
          }
          title="New recovery codes"
          description="The old ones stop working."
        >
          <RenewCodes hasPassword={hasPassword} onDone={close} />
        </Dialog>
        <FormDialog
          trigger={
            <Button small icon={ShieldOff}>
              {removal}
            </Button>
          }
          title={`${removal} your second factor?`}
          description={`The app's codes and the recovery codes stop working.${isRequired ? ' This portal requires a second factor, so you set up a new one at once.' : ''}`}
          submit={removal}
          submitTone="danger"
          onSubmit={async ({ text }) => {
            await removeSecondFactor(text('password'));
            await refresh();
          }}
        >
          {hasPassword && <OwnPassword />}
        </FormDialog>
      </>
    );
  return (
    <Card
      title="Second factor"
      hint="A code from an authenticator app at each sign-in, so that a stolen password is not enough."
      actions={actions}
    >
      <Facts facts={hasSecondFactor ? { State: 'On', 'Recovery codes left': recoveryCodesLeft } : { State: 'Off' }} />
    </Card>
  );
}
