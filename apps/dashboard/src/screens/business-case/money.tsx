import { cumsum } from 'd3-array';
import type { ReactNode } from 'react';
import { BarChart } from '@/charts/bar-chart';
import { StationName } from '@/plan/badges';
import { type Account, assumed, type Business, type Decision } from '@/screens/decision/decision';
import { useSession } from '@/shell/session';
import { chosenPercent, day, euros, exactEuros, fineEuros, number, percent, tonnes, upTo } from '@/text/format';
import { Badge } from '@/ui/badge';
import { ALL_ROWS } from '@/ui/table';
import { TableCard } from '@/ui/table-card';

const MOST_SENSITIVITIES = 6;

interface AccountProps {
  readonly account: Account;
  readonly business: Business;
}

function nameOf({ operator }: Account): string {
  return operator?.name ?? 'all operators';
}

export function OperatorsCard({ accounts }: { readonly accounts: readonly Account[] }): ReactNode {
  return (
    <TableCard
      title="Each operator"
      hint="At the plan's assumptions. An operator that has given its own prices sees other figures."
      rows={accounts}
      columns={(column) => [
        column.text('Operator', nameOf),
        column.euros('Investment', (row) => row.investmentEur),
        column.price('A km on batteries', (row) => row.electricEurPerKm),
        column.price('On diesel', (row) => row.dieselEurPerKm),
        column.euros('Net present value', (row) => row.npvEur),
        column.count(
          'Payback, years',
          (row) => row.paybackYears,
          (row) => number(row.paybackYears ?? 0, 1),
        ),
        column.price('Even at, a litre', (row) => row.breakEvenDieselEurPerLitre),
      ]}
    />
  );
}

export function CostLines({ account, business }: AccountProps): ReactNode {
  const { electricKmAYear: km, co2AvoidedTonnesAYear: co2, eurPerTonneCo2 } = account;
  const perKm = (eur: number): number | null => (eur === 0 || km === 0 ? null : eur / km);
  const rows = [
    ...account.lines.filter((line) => line.electricEurAYear !== 0 || line.dieselEurAYear !== 0),
    { ...account, label: 'In all' },
  ];
  const perTonne =
    eurPerTonneCo2 === null
      ? ''
      : `, ${eurPerTonneCo2 < 0 ? 'and saves' : 'at'} ${exactEuros(Math.abs(eurPerTonneCo2))} a tonne`;
  return (
    <TableCard
      title={`A km against diesel, for ${nameOf(account)}`}
      hint={`What is bought counts with ${chosenPercent(assumed(business, 'interest'))} interest, spread over its life. Stations are shared by ${business.split === 'ENERGY' ? 'energy' : 'contribution'}. What costs the same on diesel, such as usual wages, is left out. Net of the grid, it ${co2 < 0 ? 'adds' : 'avoids'} ${tonnes(Math.abs(co2))} of CO₂ a year${perTonne}.`}
      rows={rows}
      columns={(column) => [
        column.text('Line', ({ label }) => label),
        column.euros('Investment', (row) => row.investmentEur || null),
        column.euros('A year on batteries', (row) => row.electricEurAYear || null),
        column.euros('A year on diesel', (row) => row.dieselEurAYear || null),
        column.price(
          'A km on batteries',
          (row) => perKm(row.electricEurAYear),
          (row) => fineEuros(row.electricEurAYear / km, 3),
        ),
        column.price(
          'A km on diesel',
          (row) => perKm(row.dieselEurAYear),
          (row) => fineEuros(row.dieselEurAYear / km, 3),
        ),
      ]}
    />
  );
}

export function CashFlow({ account, business }: AccountProps): ReactNode {
  const soFar = cumsum(account.cashFlow, (year) => year.presentValueEur);
  const rows = account.cashFlow.map((year, index) => ({ ...year, soFarEur: soFar[index] ?? 0 }));
  return (
    <TableCard
      title={`Cash flow against staying on diesel, for ${nameOf(account)}`}
      hint={`From the first phase until ${number(assumed(business, 'horizonYears'))} years after this one opens. Investment is less the diesels that are not bought, and recurs when things wear out. The last year gets back what is left of their lives.`}
      rows={rows}
      limit={ALL_ROWS}
      columns={(column) => [
        column.text(
          'Year from',
          (row) => row.startsOn,
          (row) => <span className="whitespace-nowrap">{day(row.startsOn)}</span>,
        ),
        column.euros('Investment', (row) => row.investmentEur || null),
        column.euros('Savings', (row) => row.savingsEur),
        column.euros('Left at the end', (row) => row.residualEur || null),
        column.euros('Net', (row) => row.netEur),
        column.euros('Present value so far', (row) => row.soFarEur),
      ]}
    >
      <BarChart
        label="The present value of all cash so far, at the end of each year"
        groups={rows.map(({ startsOn }) => startsOn.slice(0, 4))}
        series={[{ label: 'Present value so far', colour: 'var(--accent)', values: rows.map((row) => row.soFarEur) }]}
        y={{ format: euros }}
        bare
        xTitle="Present value so far, at the end of each year"
        height={180}
      />
    </TableCard>
  );
}

export function Sensitivities({ account }: Pick<AccountProps, 'account'>): ReactNode {
  return (
    <TableCard
      title="What moves the result most"
      hint={`The net present value of ${exactEuros(account.npvEur)}, if one assumption were off by a fifth and all else stayed.`}
      rows={account.sensitivities.slice(0, MOST_SENSITIVITIES)}
      columns={(column) => [
        column.text('Assumption', ({ label }) => label),
        column.euros('A fifth lower', (row) => row.lowerNpvEur),
        column.euros('A fifth higher', (row) => row.higherNpvEur),
      ]}
    />
  );
}

export function StationPrices({ stations }: Pick<NonNullable<Decision['business']>, 'stations'>): ReactNode {
  const { isAdmin } = useSession();
  if (stations[0] === undefined) return null;
  const rough = isAdmin ? '' : " The figures are rough, since exact ones would tell the other operators' energy.";
  return (
    <TableCard
      title="Build or buy"
      hint={`Each station's whole cost for a kWh, beside the public price of ${fineEuros(stations[0].publicEurPerKwh)}. Use is the energy drawn, over what its chargers could give.${rough}`}
      rows={stations}
      limit={ALL_ROWS}
      columns={(column) => [
        column.text(
          'Station',
          ({ site }) => site.name,
          ({ site }) => <StationName site={site} />,
        ),
        column.euros('Investment, for all', (row) => row.investmentEur),
        column.share(
          'Use',
          (row) => row.utilisation,
          ({ utilisation: use }) => (isAdmin || use === 0 ? percent(use) : `up to ${chosenPercent(use)}`),
        ),
        column.price(
          'Cost of a kWh',
          (row) => row.eurPerKwh,
          ({ eurPerKwh, kind }) => `${isAdmin || kind === 'PUBLIC' ? '' : 'about '}${fineEuros(eurPerKwh ?? 0)}`,
        ),
        column.text(
          'Cheaper to',
          (row) => (row.kind === 'PUBLIC' ? 'It exists' : row.isCheaperToBuy ? 'Buy' : 'Build'),
          (row) =>
            row.kind === 'PUBLIC' ? (
              'It exists'
            ) : (
              <Badge tone={row.isCheaperToBuy ? 'warn' : 'good'}>{row.isCheaperToBuy ? 'Buy' : 'Build'}</Badge>
            ),
        ),
      ]}
    />
  );
}

export function AssumptionList({
  business,
  limit,
}: {
  readonly business: Business;
  readonly limit: number;
}): ReactNode {
  return (
    <TableCard
      title="Assumptions"
      hint="Those that these figures were made with. The usual ones are mostly German, of 2023 to 2025, and read from excerpts."
      rows={business.assumptions}
      limit={limit}
      columns={(column) => [
        column.text('Assumption', ({ label }) => label),
        column.count(
          'Value',
          ({ value }) => value,
          ({ value, unit }) => (unit === 'year' ? value : upTo(3, value)),
        ),
        column.text('Unit', ({ unit }) => unit),
        column.text('Source', ({ source }) => source),
      ]}
    />
  );
}
