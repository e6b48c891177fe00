import type { ReactNode } from 'react';
import { BarChart } from '@/charts/bar-chart';
import { fleetsOf, type Plan, partOf, solvedPhases } from '@/plan/plan';
import { MODEL_WORDS } from '@/screens/plans/settings-words';
import { useSession } from '@/shell/session';
import { chosenPercent, percent } from '@/text/format';
import { Card } from '@/ui/card';

export function ShareChart({ plan }: { readonly plan: Plan }): ReactNode {
  const { colourOf, isAdmin } = useSession();
  const phases = solvedPhases(plan);
  return (
    <Card title="Electric share, phase by phase" hint={MODEL_WORDS[plan.settings.model].shareRule}>
      <BarChart
        label="Each fleet's electric share and threshold in each phase"
        groups={phases.map(({ name }) => name)}
        series={fleetsOf(plan).map(({ id, name, isOwn }) => ({
          label: isOwn && !isAdmin ? `${name} (yours)` : name,
          colour: colourOf(id),
          values: phases.map((phase) => partOf(phase, id)?.electrifiedShare ?? null),
          marks: phases.map((phase) => partOf(phase, id)?.threshold ?? 0),
        }))}
        y={{ format: chosenPercent }}
        formatValue={percent}
        markLabel="Threshold"
      />
    </Card>
  );
}
