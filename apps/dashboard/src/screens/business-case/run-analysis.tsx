import { Play } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { change, REFUSAL } from '@/api/change';
import { graphql } from '@/api/graphql';
import type { Plan } from '@/plan/plan';
import { setView } from '@/shell/view';
import { Button } from '@/ui/button';
import { FormDialog } from '@/ui/dialog';
import { byName, FieldRow, NumberInput, Select } from '@/ui/fields';
import type { Values } from '@/ui/form';
import { Assumptions } from './assumptions';
import type { Question } from './questions';

export const START_ANALYSIS = graphql(
  `
    mutation StartAnalysis($input: AnalysisInput!) {
      result: startAnalysis(input: $input) { __typename ...Refusal ... on Analysis { phase { position } } }
    }
  `,
  [REFUSAL],
);

/** An analysis runs many solves, and the curve one for each of its points. */
const TIME_LIMIT_SECONDS = 10;
const CURVE_TIME_LIMIT_SECONDS = 2;

interface RunAnalysisProps {
  readonly plan: Plan;
  readonly question: Question;
  readonly again: boolean;
  /** The phase that the form offers first, if not the last. */
  readonly phaseId?: string;
}

export function RunAnalysis({ plan, question: { kind, title }, again, phaseId }: RunAnalysisProps): ReactNode {
  const [chosenId, setChosenId] = useState(phaseId);
  const chosen = plan.phases.find(({ id }) => id === chosenId) ?? plan.phases.at(-1);
  async function start({ text, optional, number, checked }: Values): Promise<void> {
    const given = (name: string): number | undefined => (optional(name) === null ? undefined : number(name));
    const { phase } = await change(START_ANALYSIS, {
      input: {
        kind,
        phaseId: text('phase'),
        timeLimitSeconds: given('timeLimitSeconds'),
        winterConsumptionKwhPerKm: given('winterConsumptionKwhPerKm'),
        budgetEur: given('budgetEur'),
        maxStations: given('maxStations'),
        ...(kind === 'HOLD_OUT' && { fitFraction: number('fitPercent') / 100, robust: checked('robust') }),
      },
    });
    setView({ upTo: phase.position, phase: phase.position });
  }
  return (
    <FormDialog
      trigger={
        <Button tone={again ? 'plain' : 'primary'} icon={Play} disabled={plan.phases.length === 0}>
          {again ? 'Work it out again' : 'Work it out'}
        </Button>
      }
      title={title}
      description="It runs in the background, and changes nothing in the plan."
      submit="Start"
      onSubmit={start}
    >
      <FieldRow>
        <Select label="Up to" name="phase" options={byName(plan.phases)} value={chosen?.id} onChange={setChosenId} />
        <NumberInput
          label="Time limit a solve"
          unit="s"
          name="timeLimitSeconds"
          defaultValue={kind === 'CURVE' || kind === 'SAVINGS_CURVE' ? CURVE_TIME_LIMIT_SECONDS : TIME_LIMIT_SECONDS}
        />
      </FieldRow>
      <Assumptions kind={kind} plan={plan} phase={chosen} />
    </FormDialog>
  );
}
