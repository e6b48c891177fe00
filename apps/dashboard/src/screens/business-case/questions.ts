import { isForSavings } from '@/plan/aim';
import type { Plan } from '@/plan/plan';
import type { AnalysisKind } from './analysis';

export interface Question {
  readonly kind: AnalysisKind;
  /** In the URL. */
  readonly slug: string;
  readonly tab: string;
  readonly title: string;
  readonly explanation: string;
  /** It weighs plans that were never proposed, which only the administrator may see. */
  readonly adminOnly?: boolean;
}

const QUESTIONS: readonly [Question, ...Question[]] = [
  {
    kind: 'BUSINESS',
    slug: 'does-it-pay',
    tab: 'Does it pay',
    title: 'Does it pay?',
    explanation: 'The cost of the plan up to one phase, compared with driving the same kilometres on diesel.',
  },
  {
    kind: 'BUSINESS',
    slug: 'chargers',
    tab: 'Chargers and grid',
    title: 'How large must each station and depot be?',
    explanation:
      'The logs are replayed against the clock. Charging slows as a battery fills, and a queue delays the rest of the day.',
  },
  {
    kind: 'HOLD_OUT',
    slug: 'other-weeks',
    tab: 'Other weeks',
    title: 'Does it hold on other weeks?',
    explanation:
      'A plan flatters the weeks that it was made from. This check makes a plan from the earlier part of the logs alone, and tries it on the later part. It also tries this plan in winter.',
  },
  {
    kind: 'COST_SPLIT',
    slug: 'who-pays',
    tab: 'Who pays',
    title: 'Why share, and who pays?',
    explanation:
      'Each operator pays for its own trucks and depot charging, and for a share of the stations. The administrator chooses how the cost of the stations is split.',
  },
  {
    kind: 'STRATEGIES',
    slug: 'foresight',
    tab: 'Foresight',
    title: 'Would planning ahead save stations or money?',
    explanation:
      'Planning one phase at a time buys the least for now, which may cost more later. Foresight makes the last phase as small as it can, and then buys as late as it can.',
    adminOnly: true,
  },
  {
    kind: 'CURVE',
    slug: 'curve',
    tab: 'Stations against share',
    title: 'What does each further station buy?',
    explanation: 'The fairest result for each number of stations. Use it to choose thresholds.',
    adminOnly: true,
  },
  {
    kind: 'BUDGET',
    slug: 'budget',
    tab: 'Budget',
    title: 'How far does a budget go?',
    explanation:
      'The best result for a given investment or a number of stations. The fleet that is furthest from its threshold is lifted first.',
    adminOnly: true,
  },
];

/** What a plan for savings asks differently. It is always solved one phase at a time, so it has no foresight. */
const FOR_SAVINGS: Partial<Record<AnalysisKind, Partial<Question> | null>> = {
  STRATEGIES: null,
  CURVE: {
    kind: 'SAVINGS_CURVE',
    tab: 'Saving against share',
    title: 'How far can the fleets go without losing money?',
    explanation: 'The highest yearly saving at each electric share. You can take any point as a plan.',
  },
  BUDGET: {
    explanation:
      'The plan that saves the most for a given investment or number of stations. It ignores the thresholds.',
  },
};

export function questionsOf(plan: Plan): readonly [Question, ...Question[]] {
  if (!isForSavings(plan)) return QUESTIONS;
  const [first, ...others] = QUESTIONS;
  return [
    first,
    ...others.flatMap((each) => (FOR_SAVINGS[each.kind] === null ? [] : { ...each, ...FOR_SAVINGS[each.kind] })),
  ];
}
