import { type ReactNode, type SubmitEvent, useState } from 'react';
import { messageOf } from '@/api/failure';
import { Button, type Look } from './button';
import { Notice } from './notice';

/** What a form holds, by the names of its fields. */
export interface Values {
  text(name: string): string;
  number(name: string): number;
  /** `null` for a field left empty. */
  optional(name: string): string | null;
  /** The value of a list whose options are those labels. */
  choice<Value extends string>(name: string, labels: Readonly<Record<Value, string>>): Value;
  checked(name: string): boolean;
  all(name: string): string[];
}

function valuesOf(form: HTMLFormElement): Values {
  const data = new FormData(form);
  const text = (name: string): string => String(data.get(name) ?? '');
  return {
    text,
    number: (name) => Number(text(name)),
    optional: (name) => text(name).trim() || null,
    choice: <Value extends string>(name: string) => text(name) as Value,
    checked: (name) => data.has(name),
    all: (name) => data.getAll(name).map(String),
  };
}

export interface FormProps {
  readonly submit: string;
  readonly submitTone?: Look['tone'];
  /** What it throws is shown, and the fields keep what was typed. */
  readonly onSubmit: (values: Values) => unknown;
  readonly beside?: ReactNode;
  /** There is nothing to send just now, so the buttons stay away. */
  readonly idle?: boolean;
  readonly children?: ReactNode;
}

export function Form({ submit, submitTone = 'primary', onSubmit, beside, idle, children }: FormProps): ReactNode {
  const [busy, setBusy] = useState(false);
  const [problem, setProblem] = useState<string>();

  async function send(event: SubmitEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    // React passes a dialog's events on to the form that opened it.
    event.stopPropagation();
    setBusy(true);
    setProblem(undefined);
    try {
      await onSubmit(valuesOf(event.currentTarget));
    } catch (error) {
      setProblem(messageOf(error));
    }
    setBusy(false);
  }

  return (
    <form onSubmit={send} className="flex flex-col gap-4">
      {children}
      {problem && !idle && <Notice tone="bad">{problem}</Notice>}
      <div hidden={idle} className="flex flex-wrap justify-end gap-2">
        {beside}
        <Button type="submit" tone={submitTone} busy={busy}>
          {submit}
        </Button>
      </div>
    </form>
  );
}
