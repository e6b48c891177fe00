import type { ReactNode } from 'react';
import { Notice } from '@/ui/notice';

export function OlderRules({ what }: { readonly what: string }): ReactNode {
  return (
    <Notice tone="warn">
      An earlier release read {what}. New networks apply the present rules to its positions, but it kept no odometer,
      speed or accuracy, and may have told trucks apart wrongly. Remove the import and import its files again, which
      also brings the trucks' figures up to date.
    </Notice>
  );
}
