import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { change, REFUSAL } from '@/api/change';
import { graphql } from '@/api/graphql';
import type { Phase, Plan } from '@/plan/plan';
import { isSettled } from '@/screens/phases/workflow';
import { href } from '@/shell/view';
import { chosenPercent } from '@/text/format';
import { Button } from '@/ui/button';
import { FormDialog } from '@/ui/dialog';
import { Input, Select } from '@/ui/fields';
import type { Values } from '@/ui/form';
import { Notice } from '@/ui/notice';

const TAKE_CURVE_POINT = graphql(
  `mutation TakeCurvePoint($analysisId: ID!, $threshold: Float!, $name: String) {
    result: takeCurvePoint(analysisId: $analysisId, threshold: $threshold, name: $name) {
      __typename ...Refusal ... on Solve { plan { id } }
    }
  }`,
  [REFUSAL],
);

interface TakePointProps {
  readonly plan: Plan;
  /** The phase that the curve was drawn for. */
  readonly phase: Phase;
  readonly analysisId: string;
  readonly threshold: number;
}

/** Solves for one point of a savings curve, in a new plan or in the curve's own draft. */
export function TakePoint({ plan, phase, analysisId, threshold }: TakePointProps): ReactNode {
  const router = useRouter();
  // A new plan starts from nothing, so it cannot stand for a curve that continues committed phases.
  const canCopy = isSettled(phase) || !plan.phases.some(isSettled);
  const options = [
    ...(canCopy ? [{ value: 'copy', label: 'A new plan' }] : []),
    ...(phase.status === 'DRAFT' ? [{ value: 'draft', label: `${phase.name} of this plan` }] : []),
  ];
  const [chosen, setChosen] = useState<string>();
  const target = options.find(({ value }) => value === chosen)?.value ?? options[0]?.value;
  const share = chosenPercent(threshold);
  async function take({ text }: Values): Promise<void> {
    const name = target === 'copy' ? text('name') : null;
    const solve = await change(TAKE_CURVE_POINT, { analysisId, threshold, name });
    router.push(href('/phases/', { plan: solve.plan.id }));
  }
  return (
    <FormDialog
      trigger={
        <Button small aria-label={`Take as a plan: ${share}`}>
          Take as a plan
        </Button>
      }
      title={`Take the point at ${share} as a plan`}
      description={`Every fleet gets a threshold of ${share}, and the plan is solved. The solve searches for longer than the curve did, so its result may differ a little.`}
      submit="Take and solve"
      idle={target === undefined}
      onSubmit={take}
    >
      {target === undefined ? (
        <Notice tone="warn">{phase.name} is proposed, so its thresholds cannot change. Withdraw it first.</Notice>
      ) : (
        <Select label="Put it in" options={options} value={target} onChange={setChosen} />
      )}
      {target === 'copy' && <Input label="Name" name="name" required defaultValue={`${plan.name} at ${share}`} />}
    </FormDialog>
  );
}
