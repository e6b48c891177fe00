import { type ComponentProps, type ReactNode, useState } from 'react';
import { toast } from 'sonner';
import { messageOf } from '@/api/failure';
import { Button } from './button';

/** Runs something that has no form to show its failure in. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    toast.error(messageOf(error));
  }
}

type ActionButtonProps = ComponentProps<typeof Button> & { readonly action: () => unknown };

export function ActionButton({ action, ...rest }: ActionButtonProps): ReactNode {
  const [busy, setBusy] = useState(false);
  async function run(): Promise<void> {
    setBusy(true);
    await attempt(action);
    setBusy(false);
  }
  return <Button busy={busy} onClick={run} {...rest} />;
}
