import type { ReactNode } from 'react';
import { useData } from '@/api/use-data';
import { StaleNotice } from '@/plan/badges';
import { shareInWords } from '@/plan/expected';
import { type Accounts, useAccounts } from '@/plan/investment';
import { type FleetPhase, fleetsOf, type Plan, partOf, stationsOf } from '@/plan/plan';
import { TERMS, termsInWords } from '@/screens/business-case/terms';
import { chosenPercent } from '@/text/format';
import { Badge } from '@/ui/badge';
import { Loaded } from '@/ui/loaded';
import { Notice } from '@/ui/notice';
import { TableCard } from '@/ui/table-card';
import { Investments } from './investments';
import { stepsByPosition, stepsByThreshold } from './like-for-like';
import { MODEL_WORDS, MODELS, settingsInWords } from './settings-words';

interface Side {
  readonly letter: string;
  readonly plan: Plan;
  readonly colour: string;
  readonly accounts: Accounts;
  readonly stations: ReturnType<typeof stationsOf>;
  readonly prices?: Record<string, string>;
  readonly facts: Record<string, string | undefined>;
}

function useSide(letter: string, plan: Plan, colour: string): Side {
  const terms = useData(TERMS, { id: plan.id }).data?.plan?.terms;
  const prices = terms && termsInWords(plan, terms);
  const facts = { Network: plan.network?.name, ...settingsInWords(plan.settings), ...prices };
  return { letter, plan, colour, accounts: useAccounts(plan), stations: stationsOf(plan), prices, facts };
}

function describeShare(part?: FleetPhase): string | undefined {
  return part && shareInWords(part, part.electrifiedShare ?? 0);
}

export function Comparison({ a, b }: { readonly a: Plan; readonly b: Plan }): ReactNode {
  const sides = [useSide('A', a, 'var(--accent)'), useSide('B', b, 'var(--new)')] as const;
  const [first, second] = sides;
  const differences = Object.keys({ ...first.facts, ...second.facts }).filter(
    (name) => first.facts[name] !== second.facts[name],
  );
  const hasOtherPrices = differences.some((name) => first.prices?.[name] && second.prices?.[name]);
  const isMixed = a.settings.model !== b.settings.model;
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
          The two plans count electric kilometres in different ways, so phases are paired by their thresholds.
          {sides.map(({ letter, plan: { settings } }) => (
            <p key={letter}>
              Plan {letter} is {MODELS[settings.model].toLowerCase()}. {MODEL_WORDS[settings.model].shareRule}
            </p>
          ))}
        </Notice>
      )}
      {hasOtherPrices && (
        <Notice tone="warn">
          The two plans have different prices, so their costs are not directly comparable. The differences are listed
          under "Settings and prices that differ".
        </Notice>
      )}
      <Loaded from={first.accounts}>
        {() => <Loaded from={second.accounts}>{() => <Investments {...{ sides, steps, stepHeader }} />}</Loaded>}
      </Loaded>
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
              column.share(
                `Share in ${letter}`,
                (row) => part(row)?.expectedShare ?? part(row)?.electrifiedShare,
                (row) => describeShare(part(row)),
              ),
              column.count(`Trucks in ${letter}`, (row) => part(row)?.electricTruckCount),
            ];
          }),
        ]}
      />
      <div className="grid items-start gap-5 lg:grid-cols-2">
        <TableCard
          title="Where they build"
          rows={stations}
          position={(station) => station}
          empty="Neither plan has a station."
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
          title="Settings and prices that differ"
          rows={differences}
          empty="They have the same network, settings and prices."
          columns={(column) => [
            column.text('Setting', (name) => name),
            ...sides.map(({ letter, facts }) => column.text(`Plan ${letter}`, (name) => facts[name])),
          ]}
        />
      </div>
    </>
  );
}
