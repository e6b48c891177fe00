import type { ReactNode } from 'react';
import { count, euros, fineEuros, number } from '@/text/format';
import { Notice } from '@/ui/notice';
import { type Account, assumed, type Business } from './decision';

function inWords(account: Account, business: Business): [string, string] {
  const { operator, pays, npvEur, paybackYears, breakEvenDieselEurPerLitre: evenAt, cashFlow } = account;
  const who = operator?.name ?? 'the operators together';
  if (evenAt === null) return [`No km go on batteries for ${who}.`, ''];
  const against = `${euros(Math.abs(npvEur))} against staying on diesel, over ${count(cashFlow.length, 'year')} and in today's money`;
  const even = `It breaks even with diesel at ${fineEuros(evenAt)} a litre, where ${fineEuros(assumed(business, 'dieselEurPerLitre'))} is assumed.`;
  if (!pays) return [`It does not pay for ${who}.`, `It loses ${against}. ${even}`];
  const payback =
    paybackYears === null
      ? 'That counts what is left of the trucks and chargers at the end: the savings alone do not repay them by then.'
      : `It is paid back after ${number(paybackYears, 1)} years.`;
  return [`It pays for ${who}.`, `It gains ${against}. ${payback} ${even}`];
}

export function Verdict({ account, business }: { readonly account: Account; readonly business: Business }): ReactNode {
  const [lead, rest] = inWords(account, business);
  return (
    <Notice tone={account.pays ? 'good' : 'warn'}>
      <strong className="font-semibold">{lead}</strong> {rest}
    </Notice>
  );
}
