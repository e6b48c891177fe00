import { Copy, Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { saveFile } from '@/text/download';
import { ActionButton } from '@/ui/action-button';
import { Button } from '@/ui/button';
import { Notice } from '@/ui/notice';
import { copy } from '@/ui/secret';

interface RecoveryCodesProps {
  readonly codes: readonly string[];
  readonly onDone: () => unknown;
}

export function RecoveryCodes({ codes, onDone }: RecoveryCodesProps): ReactNode {
  const text = `${codes.join('\n')}\n`;
  return (
    <>
      <Notice tone="good">
        Keep these recovery codes apart from your phone. Each lets you in once without the app. They are not shown
        again.
      </Notice>
      <ul
        aria-label="Recovery codes"
        className="grid grid-cols-2 gap-1.5 rounded-lg bg-sunken p-3 text-center font-mono"
      >
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <div className="flex flex-wrap justify-end gap-2">
        <ActionButton icon={Copy} action={() => copy(text)}>
          Copy
        </ActionButton>
        <Button icon={Download} onClick={() => saveFile('haulwatt-recovery-codes.txt', text, 'text/plain')}>
          Save
        </Button>
        <ActionButton tone="primary" action={onDone}>
          I have kept them
        </ActionButton>
      </div>
    </>
  );
}
