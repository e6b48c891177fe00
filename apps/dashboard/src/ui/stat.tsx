import type { ReactNode } from 'react';

interface StatProps {
  readonly label: string;
  readonly value: ReactNode;
  readonly note?: ReactNode;
}

export function Stats({ children }: { readonly children: ReactNode }): ReactNode {
  return (
    <dl className="grid grid-cols-2 gap-3 md:auto-cols-fr md:grid-flow-col md:grid-cols-none print:auto-cols-fr print:grid-flow-col print:grid-cols-none">
      {children}
    </dl>
  );
}

export function Stat({ label, value, note }: StatProps): ReactNode {
  return (
    <div className="min-w-0 rounded-xl border bg-surface p-4 shadow-xs max-md:last:odd:col-span-2 print:p-3 print:shadow-none">
      <dt className="text-[13px] text-muted">{label}</dt>
      <dd className="mt-1 text-xl font-semibold tracking-tight wrap-anywhere lg:text-2xl">{value}</dd>
      {note && <dd className="mt-1 text-xs text-muted">{note}</dd>}
    </div>
  );
}

/** Labelled values, one a line. */
export function Facts({ facts }: { readonly facts: Readonly<Record<string, ReactNode>> }): ReactNode {
  return (
    <dl className="divide-y text-[13px]">
      {Object.entries(facts).map(([label, value]) => (
        <div key={label} className="flex justify-between gap-4 py-1.5 print:py-0.5">
          <dt className="text-muted">{label}</dt>
          <dd className="min-w-0 text-right font-medium tabular-nums wrap-anywhere">{value}</dd>
        </div>
      ))}
    </dl>
  );
}
