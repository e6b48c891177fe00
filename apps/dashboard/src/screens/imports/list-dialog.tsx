import { type ReactNode, useRef } from 'react';
import { upload } from '@/api/upload';
import { useSession } from '@/shell/session';
import { FormDialog } from '@/ui/dialog';

interface ListDialogProps {
  readonly trigger: ReactNode;
  readonly title: string;
  readonly description: string;
  readonly example: string;
  readonly onUploaded: (uploadId: string) => Promise<void>;
}

/** Takes a small file that lists trucks or sites. */
export function ListDialog({ example, onUploaded, ...dialog }: ListDialogProps): ReactNode {
  const maxBytes = useSession().settings.maxUploadBytes;
  const input = useRef<HTMLInputElement>(null);
  async function send(): Promise<void> {
    const file = input.current?.files?.[0];
    if (file) await onUploaded(await upload(file, { maxBytes }));
  }
  return (
    <FormDialog {...dialog} submit="Read the file" onSubmit={send}>
      <pre className="rounded-lg bg-sunken p-3 text-xs whitespace-pre-wrap wrap-anywhere">{example}</pre>
      <input
        ref={input}
        type="file"
        aria-label="File"
        required
        className="w-full file:control file:mr-3 file:font-medium"
      />
    </FormDialog>
  );
}
