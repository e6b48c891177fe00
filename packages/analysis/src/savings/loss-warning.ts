import type { Plan } from '@haulwatt/domain';

export function withLossWarning(plan: Plan): Plan {
  return plan;
}

export function isLossWarning(warning: string): boolean {
  return warning.startsWith('Nothing pays');
}
