import { firstFrom } from '../lists.js';

/** A tour as the dispatcher sees it: it keeps a truck from `startsAt` until `readyAt`. */
export interface Duty {
  readonly startsAt: number;
  readonly readyAt: number;
  readonly km: number;
}

/** A time at which a duty starts, with the state of the search for a path. */
interface Moment {
  readonly seconds: number;
  readonly arcs: Arc[];
  cost: number;
  isDue: boolean;
  reachedBy?: Arc;
}

interface Arc {
  readonly from: Moment;
  readonly to: Moment;
  readonly cost: number;
  room: number;
  back?: Arc;
}

/** Shares out the duties among so many trucks for the most km. Each roster is in time order, and may be empty. */
export function bestRosters<Each extends Duty>(duties: readonly Each[], truckCount: number): Each[][] {
  const rosters = Array.from({ length: truckCount }, (): Each[] => []);
  if (truckCount === 0) return rosters;
  const freeAt = (roster: readonly Each[]): number => roster.at(-1)?.readyAt ?? Number.NEGATIVE_INFINITY;
  for (const duty of worthDriving(duties, truckCount).sort((a, b) => a.startsAt - b.startsAt)) {
    // The truck that has stood longest has most in hand if a day runs late.
    rosters.reduce((first, other) => (freeAt(other) < freeAt(first) ? other : first)).push(duty);
  }
  return rosters;
}

/** A min-cost flow. Each truck flows through the moments at which duties start, idle or on a duty. */
function worthDriving<Each extends Duty>(duties: readonly Each[], truckCount: number): Each[] {
  const momentAt = (seconds: number): Moment => ({ seconds, arcs: [], cost: 0, isDue: false });
  const [start, end] = [momentAt(Number.NEGATIVE_INFINITY), momentAt(Number.POSITIVE_INFINITY)];
  const starts = [...new Set(duties.map(({ startsAt }) => startsAt))].sort((a, b) => a - b);
  const moments = [start, ...starts.map(momentAt), end];
  for (const [index, moment] of moments.slice(0, -1).entries()) link(moment, moments[index + 1] ?? end, 0, truckCount);
  const times = moments.map(({ seconds }) => seconds);
  const arcs = duties.map(({ startsAt, readyAt, km }) => {
    const from = firstFrom(times, startsAt);
    const to = Math.max(from + 1, firstFrom(times, readyAt));
    // Whole micrometres add up exactly, for up to nine million km a truck.
    return link(moments[from] ?? end, moments[to] ?? end, -Math.max(1, Math.round(km * 1e9)), 1);
  });
  for (let truck = 0; truck < truckCount; truck++) {
    findCheapestPaths(moments, start);
    if (end.cost >= 0) break;
    for (let arc = end.reachedBy; arc !== undefined; arc = arc.from.reachedBy) {
      arc.room--;
      if (arc.back !== undefined) arc.back.room++;
    }
  }
  return duties.filter((_, duty) => arcs[duty]?.room === 0);
}

function link(from: Moment, to: Moment, cost: number, room: number): Arc {
  const arc: Arc = { from, to, cost, room };
  arc.back = { from: to, to: from, cost: -cost, room: 0, back: arc };
  from.arcs.push(arc);
  to.arcs.push(arc.back);
  return arc;
}

/** Bellman-Ford, sweeping to and fro in time. */
function findCheapestPaths(moments: readonly Moment[], start: Moment): void {
  for (const moment of moments) moment.cost = moment === start ? 0 : Number.POSITIVE_INFINITY;
  start.isDue = true;
  for (const sweep = [...moments]; sweep.some(({ isDue }) => isDue); sweep.reverse()) {
    for (const moment of sweep) {
      if (!moment.isDue) continue;
      moment.isDue = false;
      for (const arc of moment.arcs) {
        if (arc.room === 0 || moment.cost + arc.cost >= arc.to.cost) continue;
        arc.to.cost = moment.cost + arc.cost;
        arc.to.reachedBy = arc;
        arc.to.isDue = true;
      }
    }
  }
}
