import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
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
}

export function RunAnalysis({ plan, question: { kind, title }, again }: RunAnalysisProps): ReactNode {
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
        asBuilt: kind === 'COST_SPLIT',
        ...(kind === 'HOLD_OUT' && { fitFraction: number('fitPercent') / 100, robust: checked('robust') }),
      },
    });
    setView({ upTo: phase.position, phase: null });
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
        <Select label="Up to" name="phase" options={byName(plan.phases)} defaultValue={plan.phases.at(-1)?.id} />
        <NumberInput
          label="Time limit a solve"
          unit="s"
          name="timeLimitSeconds"
          defaultValue={kind === 'CURVE' ? CURVE_TIME_LIMIT_SECONDS : TIME_LIMIT_SECONDS}
        />
      </FieldRow>
      <Assumptions kind={kind} plan={plan} />
    </FormDialog>
  );
}
