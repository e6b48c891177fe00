import type { ReactNode } from 'react';
import { StaleNotice } from '@/plan/badges';
import { type FleetPhase, fleetsOf, isByTours, type Plan, partOf, stationsOf } from '@/plan/plan';
import { chosenPercent, lowerFirst } from '@/text/format';
import { Badge } from '@/ui/badge';
import { Notice } from '@/ui/notice';
import { TableCard } from '@/ui/table-card';
import { Investments } from './investments';
import { stepsByPosition, stepsByThreshold } from './like-for-like';
import { SHARE_RULES, settingsInWords } from './settings-words';
import { StationCounts } from './station-counts';

function factsOf(plan: Plan): Record<string, string | undefined> {
  return { Network: plan.network?.name, ...settingsInWords(plan.settings) };
}

export function Comparison({ a, b }: { readonly a: Plan; readonly b: Plan }): ReactNode {
  const sides = [
    { letter: 'A', plan: a, colour: 'var(--accent)', stations: stationsOf(a), facts: factsOf(a) },
    { letter: 'B', plan: b, colour: 'var(--new)', stations: stationsOf(b), facts: factsOf(b) },
  ];
  const priced = sides.find(({ plan }) => isByTours(plan));
  const isMixed = isByTours(a) !== isByTours(b);
  const steps = isMixed ? stepsByThreshold([a.phases, b.phases], chosenPercent) : stepsByPosition([a.phases, b.phases]);
  const stepHeader = isMixed ? 'Thresholds' : 'Phase';
  const fleets = [...new Map(sides.flatMap(({ plan }) => fleetsOf(plan).map((fleet) => [fleet.id, fleet]))).values()];
  const shares = fleets.flatMap((fleet) => steps.map((step) => ({ fleet, step })));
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
      {isMixed && (
        <Notice>
          The two count electric kilometres in different ways. By trucks, {lowerFirst(SHARE_RULES.TRUCKS)} By tours,{' '}
          {lowerFirst(SHARE_RULES.TOURS)} Phases are paired where they have the same thresholds.
        </Notice>
      )}
      {priced ? <Investments {...{ sides, steps, priced, stepHeader }} /> : <StationCounts {...{ sides, steps }} />}
      <TableCard
        title="Electric shares"
        rows={shares}
        columns={(column) => [
          column.text('Fleet', ({ fleet }) => fleet.name),
          isMixed
            ? column.threshold('Threshold', ({ fleet, step }) => partOf(step.phases.find(Boolean), fleet.id)?.threshold)
            : column.text('Phase', ({ step }) => step.name),
          ...sides.flatMap(({ letter }, side) => {
            const part = ({ fleet, step }: (typeof shares)[number]): FleetPhase | undefined =>
              partOf(step.phases[side], fleet.id);
            return [
              ...(isMixed ? [] : [column.threshold(`Threshold in ${letter}`, (row) => part(row)?.threshold)]),
              column.share(`Share in ${letter}`, (row) => part(row)?.electrifiedShare),
              ...(priced ? [column.count(`Trucks in ${letter}`, (row) => part(row)?.electricTruckCount)] : []),
            ];
          }),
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
          rows={Object.keys({ ...factsOf(a), ...factsOf(b) }).filter(
            (name) => new Set(sides.map(({ facts }) => facts[name])).size > 1,
          )}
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
