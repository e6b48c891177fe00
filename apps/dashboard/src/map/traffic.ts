import { graphql, type ResultOf } from '@/api/graphql';
import type { Position } from './camera';

export const TRAFFIC_LINE = graphql(`
  fragment TrafficLine on TrafficLine {
    fleetId path passes electricPasses
  }
`);

export const PLAN_TRAFFIC = graphql(`query PlanTraffic($id: ID!) { plan(id: $id) { traffic { ...TrafficLine } } }`, [
  TRAFFIC_LINE,
]);

export type TrafficLine = ResultOf<typeof TRAFFIC_LINE>;

export function endsOf(lines: readonly TrafficLine[]): Position[] {
  return lines.flatMap(({ path }) => [
    { lon: path[0] ?? 0, lat: path[1] ?? 0 },
    { lon: path.at(-2) ?? 0, lat: path.at(-1) ?? 0 },
  ]);
}
