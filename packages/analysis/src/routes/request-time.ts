import { type SolveRequest, stopsEarly } from '@haulwatt/domain';

/** The request with another time limit. A solve that would have ended where it stalls still does. */
export function withSeconds(request: SolveRequest, timeLimitSeconds: number): SolveRequest {
  return { ...request, timeLimitSeconds, ...(stopsEarly(request) && { usualTimeLimitSeconds: timeLimitSeconds }) };
}

/** A solve by tours has its plan within about this time, and spends the rest of its limit on the bound. */
const SEARCH_SECONDS = 2;

/** The request with a part of its time, by tours. By trucks a solve ends at its proof, and needs no shorter limit. */
export function hurried(request: SolveRequest, part: number): SolveRequest {
  if (request.model !== 'tours') return request;
  const limit = request.timeLimitSeconds;
  return withSeconds(request, Math.max(limit * part, Math.min(limit, SEARCH_SECONDS)));
}
