import { type ReactNode, useState } from 'react';
import { askForResetLink } from '@/api/account-routes';
import { Input } from '@/ui/fields';
import { Form } from '@/ui/form';
import { Notice } from '@/ui/notice';

export function ForgottenPassword(): ReactNode {
  const [address, setAddress] = useState<string>();
  if (address !== undefined) {
    return (
      <Notice tone="good">
        If {address} has an account here, a link is on its way to it. It works once, within a day.
      </Notice>
    );
  }
  return (
    <Form
      submit="Mail me a link"
      onSubmit={async ({ text }) => {
        await askForResetLink(text('email'));
        setAddress(text('email'));
      }}
    >
      <Input label="Email" name="email" type="email" autoComplete="username" required />
    </Form>
  );
}
