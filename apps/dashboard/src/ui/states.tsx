import { LoaderCircle, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from './button';
import { Notice } from './notice';

export function Loading(): ReactNode {
  return (
    <div role="status" data-busy className="flex min-h-40 flex-1 items-center justify-center gap-2 p-6 text-muted">
      <LoaderCircle className="size-4 shrink-0 animate-spin" />
      Loading…
    </div>
  );
}

export function Failure({ message, retry }: { readonly message: string; readonly retry: () => void }): ReactNode {
  const again = (
    <Button small onClick={retry}>
      Try again
    </Button>
  );
  return (
    <Notice tone="bad" action={again}>
      {message}
    </Notice>
  );
}

interface EmptyProps {
  readonly icon: LucideIcon;
  readonly title: string;
  readonly action?: ReactNode;
  readonly children: ReactNode;
}

export function Empty({ icon: Icon, title, action, children }: EmptyProps): ReactNode {
  return (
    <div className="flex flex-col items-center rounded-xl border border-dashed border-edge bg-surface px-6 py-12 text-center">
      <span className="grid size-11 place-items-center rounded-full bg-accent-soft text-accent">
        <Icon className="size-5" />
      </span>
      <h2 className="mt-3 text-[15px] font-semibold">{title}</h2>
      <p className="mt-1 max-w-md text-muted">{children}</p>
      {action && <div className="mt-4">{action}</div>}
    </div>
  );
}

/** Without a fraction, the bar only shows that work goes on. */
export function ProgressBar({
  label,
  fraction,
}: {
  readonly label: string;
  readonly fraction?: number | null;
}): ReactNode {
  const done = fraction === undefined || fraction === null ? undefined : Math.round(fraction * 100);
  return (
    <div
      role="progressbar"
      aria-label={label}
      aria-valuenow={done}
      className="h-1.5 overflow-hidden rounded-full bg-line"
    >
      <div
        className={`h-full rounded-full bg-accent transition-[width] ${done === undefined ? 'animate-pulse' : ''}`}
        style={{ width: `${done ?? 100}%` }}
      />
    </div>
  );
}
