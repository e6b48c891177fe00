import { Check, Clock, Hand, MessageSquare } from 'lucide-react';
import type { ReactNode } from 'react';
import { chosenPercent, moment } from '@/text/format';
import { Badge } from '@/ui/badge';
import type { PhaseAtWork } from './workflow';

interface RemarkProps {
  readonly who: string;
  readonly said?: { readonly comment: string | null; readonly memberName: string; readonly at: string };
  readonly children: ReactNode;
}

function Remark({ who, said, children }: RemarkProps): ReactNode {
  return (
    <li className="text-[13px]">
      <p className="flex flex-wrap items-center gap-x-2 gap-y-1">
        <span className="font-medium wrap-anywhere">{who}</span> {children}
        {said && (
          <span className="text-xs text-muted">
            {said.memberName}, {moment(said.at)}
          </span>
        )}
      </p>
      {said?.comment && (
        <blockquote className="mt-1.5 border-l-2 border-edge pl-3 whitespace-pre-line wrap-anywhere">
          {said.comment}
        </blockquote>
      )}
    </li>
  );
}

export function Answers({ phase, workflow }: PhaseAtWork): ReactNode {
  const awaited = phase.status === 'PROPOSED' ? workflow.awaitedOperators : [];
  return (
    <ul aria-label="Answers" className="space-y-2.5 border-t pt-3 empty:hidden">
      {workflow.answers.map((answer) => (
        <Remark key={answer.operator.id} who={answer.operator.name} said={answer}>
          {answer.verdict === 'ACCEPT' ? (
            <Badge tone="good" icon={Check}>
              Accepted
            </Badge>
          ) : (
            <Badge tone="bad" icon={Hand}>
              Objects
            </Badge>
          )}
        </Remark>
      ))}
      {awaited.map(({ id, name }) => (
        <Remark key={id} who={name}>
          <Badge icon={Clock}>No answer yet</Badge>
        </Remark>
      ))}
      {workflow.thresholdRequests.map((request) => (
        <Remark key={`${request.fleet.id} ${request.at}`} who={request.fleet.name} said={request}>
          <Badge tone="warn" icon={MessageSquare}>
            Asks for a threshold of {chosenPercent(request.threshold)}
          </Badge>
        </Remark>
      ))}
    </ul>
  );
}
