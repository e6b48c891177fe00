'use client';

import { Scale } from 'lucide-react';
import { Tabs } from 'radix-ui';
import type { ReactNode } from 'react';
import { useData } from '@/api/use-data';
import { JobProgress } from '@/jobs/job-status';
import type { Plan } from '@/plan/plan';
import { PlanPage } from '@/plan/plan-page';
import { useSession } from '@/shell/session';
import { setView, useView } from '@/shell/view';
import { Select } from '@/ui/fields';
import { Loaded } from '@/ui/loaded';
import { Notice } from '@/ui/notice';
import { Empty } from '@/ui/states';
import { ANALYSES, type Analysis, lacksInvestment } from './analysis';
import { Budget } from './budget';
import { Curve } from './curve';
import { HoldOut } from './hold-out';
import { type Question, questionsOf } from './questions';
import { RunAnalysis } from './run-analysis';
import { SavingsCurve } from './savings-curve';
import { Strategies } from './strategies';
import { WorkedOut } from './worked-out';

function Result({ plan, analysis }: { readonly plan: Plan; readonly analysis: Analysis }): ReactNode {
  const { job, isStale, holdOut, strategies, curve, savingsCurve, budget } = analysis;
  return (
    <>
      <JobProgress job={job} doing="Working it out" cancellable={useSession().isAdmin} />
      {isStale && (
        <Notice tone="warn">
          The plan or its prices have changed since this was worked out, so it may no longer hold.
        </Notice>
      )}
      {lacksInvestment(analysis) && (
        <Notice tone="warn">
          An earlier release made this result, so it has no investment. Choose "Work it out again" to see it.
        </Notice>
      )}
      {holdOut && <HoldOut plan={plan} holdOut={holdOut} />}
      {strategies && <Strategies plan={plan} strategies={strategies} />}
      {curve && <Curve plan={plan} points={curve} />}
      {savingsCurve && <SavingsCurve plan={plan} analysis={analysis} curve={savingsCurve} />}
      {budget && <Budget outcome={budget} />}
    </>
  );
}

function Heading({ question }: { readonly question: Question }): ReactNode {
  return (
    <div className="sm:flex-1">
      <h2 className="text-lg font-semibold tracking-tight">{question.title}</h2>
      <p className="max-w-3xl text-muted">{question.explanation}</p>
    </div>
  );
}

function Answer({ plan, question }: { readonly plan: Plan; readonly question: Question }): ReactNode {
  const { isAdmin } = useSession();
  const answer = useData(ANALYSES, { id: plan.id, kind: question.kind });
  const analyses = answer.data?.plan?.analyses.toSorted((a, b) => a.phase.position - b.phase.position) ?? [];
  const upTo = Number(useView('upTo'));
  const analysis = analyses.find(({ phase }) => phase.position === upTo) ?? analyses.at(-1);
  return (
    <>
      <div className="flex flex-wrap items-start justify-between gap-3">
        <Heading question={question} />
        {analyses.length > 1 && (
          <Select
            bare
            label="Worked out up to"
            options={analyses.map(({ phase }) => ({ value: String(phase.position), label: `Up to ${phase.name}` }))}
            value={analysis?.phase.position}
            onChange={(position) => setView({ upTo: position })}
          />
        )}
        {isAdmin && <RunAnalysis plan={plan} question={question} again={analyses.length > 0} />}
      </div>
      <Loaded from={answer}>
        {() =>
          analysis ? (
            <Result plan={plan} analysis={analysis} />
          ) : (
            <Empty icon={Scale} title="This has not been worked out yet">
              {isAdmin
                ? 'It takes from seconds to a few minutes.'
                : 'The administrator can work it out for the proposed phases.'}
            </Empty>
          )
        }
      </Loaded>
    </>
  );
}

function Questions({ plan }: { readonly plan: Plan }): ReactNode {
  const { isAdmin } = useSession();
  const all = questionsOf(plan);
  const questions = all.filter(({ adminOnly }) => isAdmin || !adminOnly);
  const asked = useView('question');
  const question = questions.find(({ slug }) => slug === asked) ?? all[0];
  return (
    <Tabs.Root value={question.slug} onValueChange={(slug) => setView({ question: slug, upTo: null })}>
      <Tabs.List aria-label="Questions" className="flex flex-wrap gap-x-5 border-b border-edge">
        {questions.map(({ slug, tab }) => (
          <Tabs.Trigger
            key={slug}
            value={slug}
            className="-mb-px border-b-2 border-transparent py-2.5 font-medium text-muted hover:text-ink aria-selected:border-accent aria-selected:text-ink"
          >
            {tab}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      <Tabs.Content value={question.slug} className="mt-5 flex flex-col gap-5">
        {question.kind === 'BUSINESS' || question.kind === 'COST_SPLIT' ? (
          <>
            <Heading question={question} />
            <WorkedOut plan={plan} question={question} />
          </>
        ) : (
          <Answer plan={plan} question={question} />
        )}
      </Tabs.Content>
    </Tabs.Root>
  );
}

export function BusinessCaseScreen(): ReactNode {
  return (
    <PlanPage title="Business case" lead="What to know before putting money on the plan." worksUnsolved>
      {(plan) => <Questions plan={plan} />}
    </PlanPage>
  );
}
