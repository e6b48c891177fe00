import { range } from 'd3-array';
import type { ReactNode } from 'react';
import { BarChart } from '@/charts/bar-chart';
import { StaleNotice } from '@/plan/badges';
import { fleetsOf, type Plan, partOf, stationsOf } from '@/plan/plan';
import { proofOf } from '@/plan/proof';
import { number } from '@/text/format';
import { Badge } from '@/ui/badge';
import { TableCard } from '@/ui/table-card';
import { settingsInWords } from './settings-words';

function factsOf(plan: Plan): Record<string, string | undefined> {
  return { Network: plan.network?.name, ...settingsInWords(plan.settings) };
}

export function Comparison({ a, b }: { readonly a: Plan; readonly b: Plan }): ReactNode {
  const sides = [
    { letter: 'A', plan: a, colour: 'var(--accent)', stations: stationsOf(a), facts: factsOf(a) },
    { letter: 'B', plan: b, colour: 'var(--new)', stations: stationsOf(b), facts: factsOf(b) },
  ];
  const steps = range(Math.max(a.phases.length, b.phases.length));
  const fleets = [...new Map(sides.flatMap(({ plan }) => fleetsOf(plan).map((fleet) => [fleet.id, fleet]))).values()];
  const stations = [
    ...new Map(sides.flatMap((side) => side.stations.map((station) => [station.siteId, station]))).values(),
  ].map((station) => {
    const holders = sides.filter((side) => side.stations.some(({ siteId }) => siteId === station.siteId));
    return { ...station, where: holders.length === 2 ? 'Both' : `Only ${holders[0]?.letter}` };
  });

  return (
    <>
      <StaleNotice
        phases={sides.flatMap(({ letter, plan }) =>
          plan.phases.map((phase) => ({ ...phase, name: `${phase.name} of ${letter}` })),
        )}
      />
      <TableCard
        title="Stations and cost"
        hint="All so far. The cost is that of the sites, without chargers."
        rows={steps}
        columns={(column) => [
          column.text('Phase', (step) => String(step + 1)),
          ...sides.map(({ letter, plan }) =>
            column.count(`Stations in ${letter}`, (step) => plan.phases[step]?.solution?.stationCount),
          ),
          ...sides.map(({ letter, plan }) =>
            column.euros(`Cost of ${letter}`, (step) => plan.phases[step]?.solution?.costEur),
          ),
          ...sides.map(({ letter, plan }) =>
            column.text(`Proof for ${letter}`, (step) => {
              const solution = plan.phases[step]?.solution;
              return solution && proofOf(solution).text;
            }),
          ),
        ]}
      >
        <BarChart
          label="Stations in each phase of the two plans"
          groups={steps.map((step) => `Phase ${step + 1}`)}
          series={sides.map(({ letter, plan, colour }) => ({
            label: `${letter}: ${plan.name}`,
            colour,
            values: steps.map((step) => plan.phases[step]?.solution?.stationCount ?? null),
          }))}
          y={{ format: number, whole: true }}
        />
      </TableCard>
      <TableCard
        title="Electric shares"
        rows={fleets.flatMap((fleet) => steps.map((step) => ({ fleet, step })))}
        columns={(column) => [
          column.text('Fleet', ({ fleet }) => fleet.name),
          column.text('Phase', ({ step }) => String(step + 1)),
          ...sides.flatMap(({ letter, plan }) => [
            column.threshold(
              `Threshold in ${letter}`,
              ({ fleet, step }) => partOf(plan.phases[step], fleet.id)?.threshold,
            ),
            column.share(
              `Share in ${letter}`,
              ({ fleet, step }) => partOf(plan.phases[step], fleet.id)?.electrifiedShare,
            ),
          ]),
        ]}
      />
      <div className="grid items-start gap-5 lg:grid-cols-2">
        <TableCard
          title="Where they build"
          rows={stations}
          position={(station) => station}
          empty="Neither plan has a station yet."
          columns={(column) => [
            column.text('Station', ({ name }) => name),
            column.text(
              'In',
              ({ where }) => where,
              ({ where }) => (
                <Badge tone={where === 'Both' ? 'neutral' : where === 'Only A' ? 'info' : 'warn'}>{where}</Badge>
              ),
            ),
            ...sides.map((side) =>
              column.text(
                `Opens in ${side.letter}`,
                (row) => side.stations.find(({ siteId }) => siteId === row.siteId)?.firstPhase.name,
              ),
            ),
          ]}
        />
        <TableCard
          title="Settings that differ"
          rows={Object.keys(factsOf(a)).filter((name) => new Set(sides.map(({ facts }) => facts[name])).size > 1)}
          empty="They have the same network and settings."
          columns={(column) => [
            column.text('Setting', (name) => name),
            ...sides.map(({ letter, facts }) => column.text(`Plan ${letter}`, (name) => facts[name])),
          ]}
        />
      </div>
    </>
  );
}
