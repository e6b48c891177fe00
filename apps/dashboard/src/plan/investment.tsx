import clsx from 'clsx';
import type { ReactNode } from 'react';
import { graphql, type ResultOf } from '@/api/graphql';
import { type Remote, useData } from '@/api/use-data';
import { euros, list } from '@/text/format';
import { Notice } from '@/ui/notice';
import { Failure } from '@/ui/states';
import { ProofBadge } from './badges';
import { besideSaving, leadingSaving } from './expected';
import type { Phase, Plan } from './plan';

export const ACCOUNT_IN_BRIEF = graphql(`
  fragment AccountInBrief on CostAccount {
    operator { id name }
    isDrivable investmentEur savingEurAYear electricKmAYear electricEurPerKm dieselEurPerKm npvEur addedNpvEur
    expectedSavingEurAYear expectedSavingRangeEurAYear
  }
`);

/** The portal reads a business case for each phase, so this is kept out of the plan that every screen loads. */
const ACCOUNTS = graphql(
  `
    query Accounts($id: ID!) {
      plan(id: $id) {
        phases {
          id
          decision { businessCheck { status reason } business { whole { ...AccountInBrief } accounts { ...AccountInBrief } } }
        }
      }
    }
  `,
  [ACCOUNT_IN_BRIEF],
);

export type AccountInBrief = ResultOf<typeof ACCOUNT_IN_BRIEF>;

/** The account of all operators together for the administrator, and otherwise the reader's own. */
export function mainAccount<Each>(
  phase?: { readonly whole: Each | null; readonly accounts: readonly Each[] } | null,
): Each | undefined {
  return phase?.whole ?? phase?.accounts[0];
}

export function holderOf({ operator }: Pick<AccountInBrief, 'operator'>): string {
  return operator?.name ?? 'all operators';
}

export interface Accounts extends Remote<unknown> {
  readonly of: (phase: Pick<Phase, 'id'> | undefined) => AccountInBrief | undefined;
  /** Why a solved phase has no business case. */
  readonly whyNot: (phase: Phase) => string | null | undefined;
}

/** The business case of each phase in brief. One request serves all phases. */
export function useAccounts(plan: Plan): Accounts {
  const answer = useData(ACCOUNTS, { id: plan.id });
  const decisions = new Map(answer.data?.plan?.phases.map(({ id, decision }) => [id, decision]));
  return {
    ...answer,
    of: (phase) => mainAccount(decisions.get(phase?.id ?? '')?.business),
    whyNot: ({ id }) => decisions.get(id)?.businessCheck.reason,
  };
}

/** The portal's warning of a grid cap covers a whole analysis, and may be about a later phase than the one shown. */
export function isCapWarning(text: string): boolean {
  return text.startsWith('This plan cannot be driven');
}

interface NotDrivableProps {
  /** The phases or plans that a view shows, each with the name that it has there. */
  readonly among: readonly { readonly name: string; readonly isDrivable?: boolean | null }[];
}

/** It names no site, because an operator may not see the cap that holds up a rival. */
export function NotDrivable({ among }: NotDrivableProps): ReactNode {
  const names = among.filter(({ isDrivable }) => isDrivable === false).map(({ name }) => name);
  if (names.length === 0) return null;
  return (
    <Notice tone="warn">
      <strong className="font-semibold">{list(names).replace(/^the /, 'The ')} cannot be driven as promised.</strong> A
      grid cap at a station or depot is too low for the charging that is needed, so the figures count kilometres that
      the trucks could not drive. The cap must be raised, or the plan solved again without that site.
    </Notice>
  );
}

interface InvestmentProps {
  readonly accounts: Accounts;
  readonly phase: Phase;
  /** False where the proof is shown elsewhere. */
  readonly proof?: boolean;
}

/** The headline of a phase for savings. */
export function YearlySaving({ accounts, phase }: InvestmentProps): ReactNode {
  const account = accounts.of(phase);
  if (!account) return null;
  const savingEur = leadingSaving(account);
  const isLoss = savingEur < 0;
  const [saves, loses] =
    account.expectedSavingEurAYear === null ? ['Saves', 'Loses'] : ['Expected to save', 'Expected to lose'];
  return (
    <p className="text-muted">
      <span className={clsx('mr-1 text-3xl font-semibold tracking-tight', isLoss ? 'text-bad' : 'text-ink')}>
        {isLoss ? loses : saves} {euros(Math.abs(savingEur))}
      </span>{' '}
      per year for {holderOf(account)}, compared with diesel{phase.position > 1 && ' and including the earlier phases'}.{' '}
      {besideSaving(account)}
    </p>
  );
}

/** The investment up to a solved phase, and how close the solver came to the best possible plan. */
export function Investment({ accounts, phase, proof = true }: InvestmentProps): ReactNode {
  const [account, whyNot] = [accounts.of(phase), accounts.whyNot(phase)];
  if (!phase.solution) return null;
  return (
    <>
      <div className="flex flex-wrap items-center gap-x-3 gap-y-2 text-muted">
        <p data-busy={accounts.isPending || undefined} className="empty:hidden">
          {account && (
            <>
              Investment: <span className="font-semibold text-ink">{euros(account.investmentEur)}</span> for{' '}
              {holderOf(account)} by the end of this phase
            </>
          )}
          {whyNot && `The investment is not known. ${whyNot}`}
        </p>
        {proof && <ProofBadge of={phase.solution} isDrivable={account?.isDrivable} />}
      </div>
      {accounts.problem && <Failure message={accounts.problem} retry={accounts.retry} />}
      <NotDrivable among={[{ ...account, name: phase.name }]} />
    </>
  );
}
