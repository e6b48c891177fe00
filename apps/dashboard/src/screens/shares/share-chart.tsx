import type { ReactNode } from 'react';
import { BarChart } from '@/charts/bar-chart';
import { leadingShare } from '@/plan/expected';
import { fleetsOf, type Plan, partOf, solvedPhases } from '@/plan/plan';
import { MODEL_WORDS } from '@/screens/plans/settings-words';
import { useSession } from '@/shell/session';
import { chosenPercent, percent } from '@/text/format';
import { Card } from '@/ui/card';

export function ShareChart({ plan }: { readonly plan: Plan }): ReactNode {
  const { colourOf, isAdmin } = useSession();
  const phases = solvedPhases(plan);
  const estimated = phases.flatMap(({ fleets }) => fleets.map(({ expectedShare }) => expectedShare !== null));
  const shown = !estimated.includes(true)
    ? 'The bars show the share on the planned weeks.'
    : `The bars show the expected share, and the whiskers its range.${estimated.includes(false) ? ' A fleet with no estimate is shown on the planned weeks.' : ''}`;
  return (
    <Card title="Electric share, phase by phase" hint={`${shown} ${MODEL_WORDS[plan.settings.model].shareRule}`}>
      <BarChart
        label="Each fleet's electric share and threshold in each phase"
        groups={phases.map(({ name }) => name)}
        series={fleetsOf(plan).map(({ id, name, isOwn }) => {
          const parts = phases.map((phase) => partOf(phase, id));
          return {
            label: isOwn && !isAdmin ? `${name} (yours)` : name,
            colour: colourOf(id),
            values: parts.map((part) => (part ? leadingShare(part) : null)),
            ranges: parts.map((part) => part?.expectedShareRange ?? null),
            marks: parts.map((part) => part?.threshold ?? 0),
          };
        })}
        y={{ format: chosenPercent }}
        formatValue={percent}
        markLabel="Threshold"
      />
    </Card>
  );
}
