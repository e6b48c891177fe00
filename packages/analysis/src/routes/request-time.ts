import { type SolveRequest, stopsEarly } from '@haulwatt/domain';

/** The request with another time limit. A solve that would have ended where it stalls still does. */
export function withSeconds(request: SolveRequest, timeLimitSeconds: number): SolveRequest {
  return { ...request, timeLimitSeconds, ...(stopsEarly(request) && { usualTimeLimitSeconds: timeLimitSeconds }) };
}
