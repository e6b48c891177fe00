import type { ReactNode } from 'react';
import { href, useView } from '@/shell/view';
import { TextLink } from '@/ui/text-link';

/** Leads to a truck's page, under the plan that is in view. */
export function TruckLink({ id, name }: { readonly id: string; readonly name: string }): ReactNode {
  return <TextLink href={href('/trucks/truck/', { id, plan: useView('plan') })}>{name}</TextLink>;
}
