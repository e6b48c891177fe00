import { Copy } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { toast } from 'sonner';
import { ActionButton } from './action-button';
import { Dialog, type Heading } from './dialog';
import { Input } from './fields';
import { Form, type Values } from './form';
import { Notice } from './notice';

export interface Secret {
  readonly label: string;
  readonly value: string;
  readonly advice: string;
}

interface IssueProps {
  readonly submit: string;
  readonly issue: (values: Values) => Promise<Secret>;
  readonly children?: ReactNode;
}

export async function copy(text: string): Promise<void> {
  // Browsers give no clipboard to a page served over plain HTTP from another machine.
  if (!window.isSecureContext)
    throw new Error('This browser does not let the page copy. Select the text, and copy it yourself.');
  await navigator.clipboard.writeText(text);
  toast.success('Copied');
}

function Issue({ submit, issue, children }: IssueProps): ReactNode {
  const [secret, setSecret] = useState<Secret>();
  if (!secret) {
    return (
      <Form submit={submit} onSubmit={async (values) => setSecret(await issue(values))}>
        {children}
      </Form>
    );
  }
  return (
    <>
      <Notice tone="good">{secret.advice}</Notice>
      <div className="flex items-end gap-2">
        <Input
          label={secret.label}
          className="flex-1"
          readOnly
          autoFocus
          value={secret.value}
          onFocus={({ target }) => target.select()}
        />
        <ActionButton icon={Copy} action={() => copy(secret.value)}>
          Copy
        </ActionButton>
      </div>
    </>
  );
}

/** A form that gives a link or a key, which the portal shows only this once. */
export function SecretDialog({ title, description, trigger, ...form }: Heading & IssueProps): ReactNode {
  return (
    <Dialog {...{ title, description, trigger }}>
      <Issue {...form} />
    </Dialog>
  );
}
