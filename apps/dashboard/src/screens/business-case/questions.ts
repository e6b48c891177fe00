import type { AnalysisKind } from './analysis';

export interface Question {
  readonly kind: AnalysisKind;
  /** In the URL. */
  readonly slug: string;
  readonly tab: string;
  readonly title: string;
  readonly explanation: string;
  /** The words that differ for a plan by tours. */
  readonly byTours?: Partial<Pick<Question, 'title' | 'explanation'>>;
  /** It weighs plans that were never proposed, which only the administrator may see. */
  readonly adminOnly?: boolean;
}

export const QUESTIONS: readonly [Question, ...Question[]] = [
  {
    kind: 'BUSINESS',
    slug: 'does-it-pay',
    tab: 'Does it pay',
    title: 'Does it pay?',
    explanation: 'The plan as far as one phase, sized as it would be built, beside the same km on diesel.',
  },
  {
    kind: 'BUSINESS',
    slug: 'chargers',
    tab: 'Chargers and grid',
    title: 'How large must each station and base be?',
    explanation:
      'The logs are replayed against the clock. Charging slows as a battery fills, and a queue delays the rest of the day.',
  },
  {
    kind: 'HOLD_OUT',
    slug: 'other-weeks',
    tab: 'Other weeks',
    title: 'Does it hold on other weeks?',
    explanation:
      'A plan flatters the weeks that it was made from. This check makes a plan from the earlier part of the logs alone, and drives the rest through it. It also drives this plan through a winter.',
    byTours: {
      explanation:
        'A plan flatters the weeks that it was made from. This check makes a plan from the earlier part of the logs alone, and gives the later tours to its trucks. It also does so for this plan in winter.',
    },
  },
  {
    kind: 'COST_SPLIT',
    slug: 'who-pays',
    tab: 'Who pays',
    title: 'Why share, and who pays?',
    explanation:
      'What an operator would have to build alone, against its part of the shared plan. The part is worked out in two ways, and the business case uses the one that the administrator has chosen.',
  },
  {
    kind: 'STRATEGIES',
    slug: 'foresight',
    tab: 'Foresight',
    title: 'Would planning ahead save stations?',
    explanation:
      'One phase at a time builds the least for now, and may regret it later. Foresight makes the last phase as small as it can, then builds as late as it can.',
    byTours: {
      title: 'Would planning ahead save money?',
      explanation:
        'One phase at a time invests the least for now, and may regret it later. Foresight makes the last phase as cheap as it can, then buys as late as it can.',
    },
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
      'The best result for a sum of money or a number of stations. The fleet that is furthest from its threshold is lifted first.',
    adminOnly: true,
  },
];
