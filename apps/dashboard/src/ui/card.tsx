import clsx from 'clsx';
import type { ReactNode } from 'react';

interface CardProps {
  readonly title: string;
  /** How to read what the card shows. */
  readonly hint?: ReactNode;
  readonly actions?: ReactNode;
  /** It may be longer than a printed page, and so may be split across pages. */
  readonly splits?: boolean;
  readonly children?: ReactNode;
}

export function Card({ title, hint, actions, splits, children }: CardProps): ReactNode {
  return (
    <section
      aria-label={title}
      className={clsx(
        'flex min-w-0 flex-col gap-4 rounded-xl border bg-surface p-4 shadow-xs sm:p-5 print:gap-2 print:p-4 print:shadow-none',
        !splits && 'print:break-inside-avoid',
      )}
    >
      <header className="flex flex-wrap items-start justify-between gap-x-4 gap-y-2">
        <div className="min-w-0 flex-1 basis-56">
          <h2 className="text-[15px] font-semibold tracking-tight wrap-anywhere">{title}</h2>
          {hint && <p className="mt-0.5 max-w-3xl text-[13px] leading-5 text-muted">{hint}</p>}
        </div>
        {actions && <div className="flex max-w-full flex-wrap items-center gap-2 print:hidden">{actions}</div>}
      </header>
      {children}
    </section>
  );
}
