import clsx from 'clsx';
import { CloudUpload } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useSession } from '@/shell/session';
import { bytes } from '@/text/format';

/** The file input covers the whole zone, so the browser itself takes drops, clicks and keys. */
export function DropZone({
  onFiles,
  small,
}: {
  readonly onFiles: (files: File[]) => void;
  readonly small: boolean;
}): ReactNode {
  const { maxUploadBytes } = useSession().settings;
  const [over, setOver] = useState(false);
  return (
    <div
      className={clsx(
        'relative flex flex-col items-center gap-1 rounded-xl border-2 border-dashed px-4 text-center outline-offset-2 outline-accent transition hover:border-accent has-focus-visible:outline-2',
        small ? 'py-3' : 'py-10',
        over ? 'border-accent bg-accent-soft' : 'border-edge bg-canvas',
      )}
    >
      {!small && <CloudUpload className="mb-1 size-8 text-accent" strokeWidth={1.5} />}
      <p className="font-medium">
        Drop {small ? 'more files' : 'log files'} here, or <span className="link">choose them</span>
      </p>
      {!small && (
        <p className="text-[13px] text-muted">
          CSV, Excel, JSON, Parquet, GPX, KML or NMEA, also zipped, as your telematics system exports them. Up to{' '}
          {bytes(maxUploadBytes)} a file.
        </p>
      )}
      <input
        type="file"
        multiple
        aria-label="Log files"
        className="absolute inset-0 size-full cursor-pointer opacity-0"
        onDragEnter={() => setOver(true)}
        onDragLeave={() => setOver(false)}
        onChange={({ target }) => {
          setOver(false);
          onFiles([...(target.files ?? [])]);
          // Otherwise the same file could not be chosen again after it was removed.
          target.value = '';
        }}
      />
    </div>
  );
}
