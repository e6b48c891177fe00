import type { ReactNode } from 'react';
import { Warnings } from '@/ui/notice';
import type { Phase } from './plan';

/** Tells a fleet whose share rests on trucks with no depot, or a doubtful one, that it may not hold. */
export function BaseWarnings({ phase, fleetId }: { readonly phase?: Phase; readonly fleetId?: string }): ReactNode {
  const parts = phase?.fleets.filter(({ fleet }) => fleetId === undefined || fleet.id === fleetId) ?? [];
  return (
    <Warnings warnings={parts.flatMap(({ fleet, warnings }) => warnings.map((text) => `${fleet.name}: ${text}`))} />
  );
}
