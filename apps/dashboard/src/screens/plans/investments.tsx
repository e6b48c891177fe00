import { sum } from 'd3-array';
import type { ReactNode } from 'react';
import { graphql } from '@/api/graphql';
import { useData } from '@/api/use-data';
import { BarChart } from '@/charts/bar-chart';
import { isByTours, type Phase, type Plan } from '@/plan/plan';
import { spareDieselsOf } from '@/plan/pools';
import { proofOf } from '@/plan/proof';
import { euros } from '@/text/format';
import { Loaded } from '@/ui/loaded';
import { TableCard } from '@/ui/table-card';
import { electricTrucksIn, investmentAt, type Prices, type Step } from './like-for-like';

const SITE_PRICES = graphql(`
  query SitePrices($id: ID!) { plan(id: $id) { siteCosts { site { id } costEur } network { sites { siteId costEur } } } }
`);

export interface Side {
  readonly letter: string;
  readonly plan: Plan;
  readonly colour: string;
}

interface InvestmentsProps {
  readonly sides: readonly Side[];
  readonly steps: readonly Step<Phase>[];
  /** The side at whose prices both are counted. */
  readonly priced: Side;
  readonly stepHeader: string;
}

function InvestmentTable({
  sides,
  steps,
  priced,
  stepHeader,
  prices,
}: InvestmentsProps & { readonly prices: Prices }): ReactNode {
  const { siteCostEur, chargerCostEur, truckCostEur } = priced.plan.settings;
  const rows = steps.flatMap(({ name, phases }) =>
    sides.flatMap((side, index) => {
      const phase = phases[index];
      if (!phase?.solution) return [];
      const electricKm = sum(phase.fleets, (part) => part.electricKm);
      return [{ name, side, phase, electricKm, solution: phase.solution, eur: investmentAt(prices, phase) }];
    }),
  );
  return (
    <TableCard
      title="Stations, trucks and investment"
      hint={`All so far, and both at the prices of ${priced.letter}: ${euros(siteCostEur)} for a site that states none, ${euros(chargerCostEur)} for its first charger, and ${euros(truckCostEur)} more for an electric truck. Spare diesels are not priced, and the distance is that in the logs. Each proof is of the plan's own aim, at its own prices.`}
      rows={rows}
      empty="Neither plan has been solved."
      columns={(column) => [
        column.text(stepHeader, ({ name }) => name),
        column.text('Plan', ({ side, phase }) => `${side.letter}, ${phase.name}`),
        column.count('Stations', ({ solution }) => solution.stationCount),
        column.count('Electric trucks', ({ phase }) => electricTrucksIn(phase)),
        column.count('Spare diesels', ({ side, phase }) =>
          isByTours(side.plan) ? sum(phase.fleets, spareDieselsOf) : null,
        ),
        column.km('Electric distance', (row) => row.electricKm),
        column.euros('Investment', ({ eur }) => eur),
        column.euros('For each 1,000 km', ({ eur, electricKm }) => (electricKm > 0 ? (1000 * eur) / electricKm : null)),
        column.text('Proof', ({ solution }) => proofOf(solution).text),
      ]}
    >
      <BarChart
        label="Investment in each phase of the two plans, at the same prices"
        groups={steps.map(({ name }) => name)}
        series={sides.map(({ letter, plan, colour }, index) => ({
          label: `${letter}: ${plan.name}`,
          colour,
          values: steps.map(({ phases }) => (phases[index]?.solution ? investmentAt(prices, phases[index]) : null)),
        }))}
        y={{ format: euros }}
      />
    </TableCard>
  );
}

/** Where a plan goes by tours, stations alone say little: both plans are then counted with their trucks. */
export function Investments(props: InvestmentsProps): ReactNode {
  const { id, settings } = props.priced.plan;
  return (
    <Loaded from={useData(SITE_PRICES, { id })}>
      {({ plan }) => {
        const stated = new Map([
          ...(plan?.network?.sites.map(({ siteId, costEur }) => [siteId, costEur] as const) ?? []),
          ...(plan?.siteCosts.map(({ site, costEur }) => [site.id, costEur] as const) ?? []),
        ]);
        const siteCostEur = (siteId: string): number => stated.get(siteId) ?? settings.siteCostEur;
        return <InvestmentTable {...props} prices={{ ...settings, siteCostEur }} />;
      }}
    </Loaded>
  );
}
