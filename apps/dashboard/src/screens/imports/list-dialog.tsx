import { type ReactNode, useRef, useState } from 'react';
import { upload } from '@/api/upload';
import { useSession } from '@/shell/session';
import { Button } from '@/ui/button';
import { Dialog } from '@/ui/dialog';
import { Select } from '@/ui/fields';
import { Form, type Values } from '@/ui/form';
import { Warnings } from '@/ui/notice';
import { encodingOptions } from './encodings';

interface ListDialogProps {
  readonly trigger: ReactNode;
  readonly title: string;
  readonly description: string;
  readonly example: string;
  /** Answers with the list's warnings. */
  readonly onUploaded: (uploadId: string, encoding: string | null) => Promise<readonly string[]>;
}

/** Takes a small file that lists trucks or sites. It stays open on a warning, so that a mended file can follow. */
export function ListDialog({ example, onUploaded, ...dialog }: ListDialogProps): ReactNode {
  const maxBytes = useSession().settings.maxUploadBytes;
  const input = useRef<HTMLInputElement>(null);
  const [open, setOpen] = useState(false);
  const [warnings, setWarnings] = useState<readonly string[]>([]);
  function show(isOpen: boolean, found: readonly string[] = []): void {
    setOpen(isOpen);
    setWarnings(found);
  }
  async function send({ optional }: Values): Promise<void> {
    const file = input.current?.files?.[0];
    if (!file) return;
    setWarnings([]);
    const found = await onUploaded(await upload(file, { maxBytes }), optional('encoding'));
    show(found.length > 0, found);
  }
  const isRead = warnings.length > 0;
  return (
    <Dialog {...dialog} open={open} onOpenChange={show}>
      <Form
        submit="Read the file"
        onSubmit={send}
        beside={<Button onClick={() => show(false)}>{isRead ? 'Done' : 'Cancel'}</Button>}
      >
        <pre className="rounded-lg bg-sunken p-3 text-xs whitespace-pre-wrap wrap-anywhere">{example}</pre>
        <input
          ref={input}
          type="file"
          aria-label="File"
          required
          className="w-full file:control file:mr-3 file:font-medium"
        />
        <Select label="Encoding" name="encoding" options={encodingOptions()} />
        <div role="status" className="space-y-2 empty:hidden">
          {isRead && <p className="font-medium">The list has been saved, but check this:</p>}
          <Warnings warnings={warnings} />
        </div>
      </Form>
    </Dialog>
  );
}
