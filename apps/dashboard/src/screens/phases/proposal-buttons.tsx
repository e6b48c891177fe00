import { BellRing, CalendarClock, Send } from 'lucide-react';
import type { ReactNode } from 'react';
import { change } from '@/api/change';
import { Disclosure } from '@/plan/disclosure';
import type { Phase } from '@/plan/plan';
import { day, list, moment } from '@/text/format';
import { Button, IconButton } from '@/ui/button';
import { FormDialog } from '@/ui/dialog';
import { Input } from '@/ui/fields';
import { Notice } from '@/ui/notice';
import { Version } from '@/ui/version';
import { DoubtfulDepots } from './doubtful-depots';
import { PROPOSE, REMIND, SET_ANSWER_BY } from './mutations';
import { useTypedThresholds } from './typed-thresholds';
import type { PhaseAtWork } from './workflow';

function AnswerByField({ value }: { readonly value?: string | null }): ReactNode {
  return (
    <Input
      label="Answer by (optional)"
      name="answerBy"
      type="date"
      defaultValue={value ?? ''}
      hint="Those who have not answered are reminded two days before. A late answer still counts."
    />
  );
}

export function Propose({ phase }: { readonly phase: Phase }): ReactNode {
  const isUnsaved = useTypedThresholds().phases.includes(phase);
  return (
    <FormDialog
      trigger={
        <Button small tone="primary" icon={Send}>
          Propose
        </Button>
      }
      wide
      title={`Propose ${phase.name}?`}
      description="The operators are told, see the phase, and accept it or object."
      submit="Propose to the operators"
      idle={isUnsaved}
      onSubmit={({ number, optional }) =>
        change(PROPOSE, { id: phase.id, version: number('version'), answerBy: optional('answerBy') })
      }
    >
      <Version of={phase} />
      {isUnsaved ? (
        <Notice tone="warn">
          It has thresholds that are typed but not saved. Solve with them, or discard them, first.
        </Notice>
      ) : (
        <>
          <Disclosure phaseId={phase.id} />
          <DoubtfulDepots phaseId={phase.id} step="Propose" />
          <AnswerByField />
        </>
      )}
    </FormDialog>
  );
}

/** What the administrator can do while a proposal waits for answers. */
export function WaitingButtons({ phase, workflow }: PhaseAtWork): ReactNode {
  const { id, name } = phase;
  const silent = workflow.awaitedOperators.map((operator) => operator.name);
  return (
    <>
      <FormDialog
        trigger={<IconButton icon={CalendarClock} label={`Set a date to answer ${name} by`} />}
        title={`When is ${name} to be answered?`}
        description="The operators are told of the date. The answers that they have given stay."
        submit="Save date"
        onSubmit={({ optional }) => change(SET_ANSWER_BY, { id, answerBy: optional('answerBy') })}
      >
        <AnswerByField value={workflow.answerBy} />
      </FormDialog>
      {silent.length > 0 && (
        <FormDialog
          trigger={<IconButton icon={BellRing} label={`Remind operators to answer ${name}`} />}
          title={`Send a reminder of ${name}?`}
          description={`It goes to the managers of ${list(silent)}.`}
          submit="Send reminder"
          onSubmit={() => change(REMIND, { id })}
        />
      )}
    </>
  );
}

export function ProposalDates({
  workflow: { proposedAt, answerBy, remindedAt },
}: Pick<PhaseAtWork, 'workflow'>): ReactNode {
  if (!proposedAt && !answerBy && !remindedAt) return null;
  const hasPassed = answerBy !== null && new Date(`${answerBy}T23:59:59`) < new Date();
  return (
    <p className="text-[13px] text-muted">
      {answerBy && (
        <span className={hasPassed ? 'font-medium text-warn' : 'font-medium text-ink'}>
          {hasPassed ? 'Answers were due by' : 'Answer by'} {day(answerBy)}.{' '}
        </span>
      )}
      {proposedAt && `Sent out on ${moment(proposedAt)}. `}
      {remindedAt && `Last reminder on ${moment(remindedAt)}.`}
    </p>
  );
}
