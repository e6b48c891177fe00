import type { ReactNode } from 'react';
import { holderOf, NotDrivable } from '@/plan/investment';
import type { Phase } from '@/plan/plan';
import { chosenPercent, euros, fineEuros, number } from '@/text/format';
import { Notice } from '@/ui/notice';
import { type Account, assumed, type Business } from './decision';

interface VerdictProps {
  readonly phase: Phase;
  readonly account: Account;
  readonly business: Business;
}

function paybackOf({ pays, paybackYears }: Account): string {
  if (!pays) return '';
  return paybackYears === null
    ? 'It pays only with the residual value of the trucks and chargers, because the savings alone do not repay them.'
    : `The payback period is ${number(paybackYears, 1)} years.`;
}

/** The verdict covers all phases so far, so it says when the last one points the other way. */
function lastPhaseOf({ npvEur, addedNpvEur }: Account, { name }: Phase): string {
  if (Math.abs(addedNpvEur) < 1 || addedNpvEur < 0 === npvEur < 0) return '';
  return `${name} itself ${addedNpvEur < 0 ? 'lowers' : 'raises'} the net present value by ${euros(Math.abs(addedNpvEur))}.`;
}

/** The assumptions that a board would ask for first. */
export function restsOn(business: Business): string {
  const of = (name: string): number => assumed(business, name);
  const tolls = of('tolledShare') === 0 ? 'no tolls' : `tolls on ${chosenPercent(of('tolledShare'))} of the km`;
  return `These figures assume electricity at ${fineEuros(of('electricityEurPerKwh'))}/kWh, ${euros(of('electricTruckEur'))} for an electric truck and ${euros(of('dieselTruckEur'))} for a diesel, ${tolls}, and the promised share all year.`;
}

export function Verdict({ phase, account, business }: VerdictProps): ReactNode {
  const { isDrivable, pays, breakEvenDieselEurPerLitre: breakEven } = account;
  if (!isDrivable) return <NotDrivable among={[{ name: phase.name, isDrivable }]} />;
  if (breakEven === null) return <Notice tone="warn">No kilometres are electric for {holderOf(account)}.</Notice>;
  return (
    <Notice tone={pays ? 'good' : 'warn'}>
      <strong className="font-semibold">
        Up to {phase.name}, the plan {pays ? 'pays' : 'does not pay'} for{' '}
        {account.operator?.name ?? 'the operators together'}.
      </strong>{' '}
      {lastPhaseOf(account, phase)} {paybackOf(account)} The break-even diesel price is {fineEuros(breakEven)}/litre,
      and {fineEuros(assumed(business, 'dieselEurPerLitre'))}/litre is assumed.
    </Notice>
  );
}
