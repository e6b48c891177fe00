import type { ReactNode } from 'react';
import { mainAccount } from '@/plan/investment';
import type { Phase, Plan } from '@/plan/plan';
import {
  AssumptionList,
  CashFlow,
  CostLines,
  OperatorsCard,
  Sensitivities,
  StationPrices,
} from '@/screens/business-case/money';
import { BaseSizes, StationSizes } from '@/screens/business-case/sizing';
import { businessOf, type Decision } from '@/screens/decision/decision';
import { ALL_ROWS } from '@/ui/table';

interface FindingsProps {
  readonly plan: Plan;
  readonly phase: Phase;
  readonly decision: Decision;
}

/** The figures behind the first page. Where there are none, that page says why. */
export function MoneyFindings({ decision }: Pick<FindingsProps, 'decision'>): ReactNode {
  const [business, account] = [businessOf(decision), mainAccount(decision.business)];
  if (!business || !account) return null;
  const { accounts = [], stations = [] } = decision.business ?? {};
  return (
    <>
      {accounts.length > 1 && <OperatorsCard accounts={accounts} />}
      <CostLines account={account} business={business} />
      <Sensitivities account={account} />
      <CashFlow account={account} business={business} />
      <StationPrices stations={stations} isDrivable={account.isDrivable} />
    </>
  );
}

export function SizeFindings({ plan, phase, decision }: FindingsProps): ReactNode {
  const [business, rule, sizes] = [businessOf(decision), decision.businessCheck.analysis?.sizing, decision.sizes];
  if (!business || !rule || !sizes) return null;
  const sized = { plan, name: phase.name, rule, sizes, limit: ALL_ROWS };
  return (
    <>
      <StationSizes {...sized} />
      <BaseSizes {...sized} />
      <AssumptionList business={business} limit={ALL_ROWS} />
    </>
  );
}
