import { Presets, SingleBar } from 'cli-progress';
import { printable } from './format.js';

export type ShowProgress = (fraction: number, detail?: string) => void;

/** Shows a bar on standard error while `work` runs, if that is a terminal. */
export async function withProgress<Result>(
  label: string,
  work: (show: ShowProgress) => Result | Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY) return work(() => {});
  const bar = new SingleBar(
    {
      format: '{bar} {label}  {detail}  {duration_formatted}',
      barsize: 24,
      clearOnComplete: true,
      linewrap: true,
      stream: process.stderr,
    },
    Presets.shades_classic,
  );
  bar.start(1, 0, { label: printable(label), detail: '' });
  try {
    return await work((fraction, detail = '') => bar.update(fraction, { detail }));
  } finally {
    bar.stop();
  }
}
