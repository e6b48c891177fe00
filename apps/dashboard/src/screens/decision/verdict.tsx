import type { ReactNode } from 'react';
import { chosenPercent, count, euros, fineEuros, lowerFirst, number } from '@/text/format';
import { Notice } from '@/ui/notice';
import { type Account, assumed, type Business } from './decision';

function inWords(account: Account, business: Business): [string, string] {
  const { operator, pays, npvEur, paybackYears, breakEvenDieselEurPerLitre: evenAt, cashFlow } = account;
  const who = operator?.name ?? 'the operators together';
  if (evenAt === null) return [`No km go on batteries for ${who}.`, ''];
  const against = `${euros(Math.abs(npvEur))} against staying on diesel, over ${count(cashFlow.length, 'year')} and with interest`;
  const even = `It breaks even with diesel at ${fineEuros(evenAt)} a litre, where ${fineEuros(assumed(business, 'dieselEurPerLitre'))} is assumed.`;
  if (!pays) return [`It does not pay for ${who}.`, `It loses ${against}. ${even}`];
  const payback =
    paybackYears === null
      ? 'That counts what is left of the trucks and chargers at the end: the savings alone do not repay them by then.'
      : `It is paid back after ${number(paybackYears, 1)} years.`;
  return [`It pays for ${who}.`, `It gains ${against}. ${payback} ${even}`];
}

function largestLever({ sensitivities: [largest] }: Account): string {
  if (largest === undefined) return '';
  const [lower, higher] = [largest.lowerNpvEur, largest.higherNpvEur].map(euros);
  return `What matters most is ${lowerFirst(largest.label)}: a fifth lower gives ${lower}, and a fifth higher ${higher}.`;
}

/** The assumptions that a board would ask for first. */
export function restsOn(business: Business): string {
  const of = (name: string): number => assumed(business, name);
  const tolls = of('tolledShare') === 0 ? 'no tolls' : `tolls on ${chosenPercent(of('tolledShare'))} of the km`;
  return `The money assumes electricity at ${fineEuros(of('electricityEurPerKwh'))} a kWh, ${euros(of('electricTruckEur'))} for an electric truck and ${euros(of('dieselTruckEur'))} for a diesel, ${chosenPercent(of('interest'))} interest, ${tolls}, and the promised share all year.`;
}

export function Verdict({ account, business }: { readonly account: Account; readonly business: Business }): ReactNode {
  const [lead, rest] = inWords(account, business);
  return (
    <Notice tone={account.pays ? 'good' : 'warn'}>
      <strong className="font-semibold">{lead}</strong> {rest} {largestLever(account)}
    </Notice>
  );
}
