'use client';

import clsx from 'clsx';
import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { useData } from '@/api/use-data';
import { Page } from '@/shell/page';
import { Loaded } from '@/ui/loaded';
import { ProgressBar } from '@/ui/states';
import { PROGRESS, stepsOf } from './steps';

function Guide(): ReactNode {
  return (
    <Loaded from={useData(PROGRESS, {})}>
      {(progress) => {
        const steps = stepsOf(progress);
        const doneCount = steps.filter(({ done }) => done).length;
        return (
          <div className="max-w-4xl space-y-4">
            <div className="space-y-2">
              <p className="text-[13px] text-muted">
                {doneCount} of {steps.length} steps done
              </p>
              <ProgressBar label="Steps done" fraction={doneCount / steps.length} />
            </div>
            <ol className="divide-y rounded-xl border bg-surface shadow-xs">
              {steps.map(({ title, advice, state, done, action }, index) => (
                <li key={title} className="flex flex-wrap items-center gap-x-4 gap-y-3 p-4 sm:p-5">
                  <div className="flex min-w-0 flex-1 basis-72 gap-4">
                    <span
                      className={clsx(
                        'grid size-8 shrink-0 place-items-center rounded-full font-semibold',
                        done ? 'bg-good-soft text-good' : action ? 'bg-accent text-on-accent' : 'bg-sunken text-muted',
                      )}
                    >
                      {done ? <Check role="img" aria-label="Done" className="size-4" strokeWidth={3} /> : index + 1}
                    </span>
                    <div className="min-w-0">
                      <h2 className="text-[15px] font-semibold tracking-tight">{title}</h2>
                      <p className="text-muted">{advice}</p>
                      {state && <p className="mt-1 text-[13px] font-medium wrap-anywhere">{state}</p>}
                    </div>
                  </div>
                  {action && <div className="max-sm:pl-12">{action}</div>}
                </li>
              ))}
            </ol>
          </div>
        );
      }}
    </Loaded>
  );
}

export function StartScreen(): ReactNode {
  return (
    <Page title="Get started" lead="From an empty portal to a first committed phase." adminOnly>
      <Guide />
    </Page>
  );
}
