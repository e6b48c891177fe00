import { type ReactNode, useMemo } from 'react';
import { graphql } from '@/api/graphql';
import { useData } from '@/api/use-data';
import type { Position } from '@/map/camera';
import { Dots } from '@/map/dots';
import { usePalette } from '@/map/map-frame';
import { isForSavings } from '@/plan/aim';
import type { Phase, Plan } from '@/plan/plan';

const PUBLIC_CHARGERS = graphql(
  `query PublicChargers($id: ID!) { plan(id: $id) { phases { id publicChargers { isUsed site { lat lon } } } } }`,
);

/** The public chargers that a plan for savings could have used. Other plans have them all among their stations. */
export function useUnusedChargers(plan: Plan, phase: Phase): readonly Position[] {
  const { data } = useData(PUBLIC_CHARGERS, isForSavings(plan) ? { id: plan.id } : null);
  const chargers = data?.plan?.phases.find(({ id }) => id === phase.id)?.publicChargers;
  return useMemo(() => chargers?.flatMap(({ isUsed, site }) => (isUsed ? [] : site)) ?? [], [chargers]);
}

/** Dots and not pins, because a public register can hold thousands. */
export function UnusedChargers({ chargers }: { readonly chargers: readonly Position[] }): ReactNode {
  const { land, town } = usePalette();
  const dots = useMemo(
    () => chargers.map(({ lat, lon }) => ({ lat, lon, radius: 4.5, fill: land, outline: town })),
    [chargers, land, town],
  );
  return <Dots layer="unused-chargers" dots={dots} />;
}
