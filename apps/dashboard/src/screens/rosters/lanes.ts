interface Timed {
  readonly startsAt: string;
  readonly endsAt: string;
}

/** Lays tours in time order out on as few lanes as there are tours under way at once. */
export function packLanes<Tour extends Timed>(tours: readonly Tour[]): Tour[][] {
  const lanes: Tour[][] = [];
  for (const tour of tours) {
    const free = lanes.find((lane) => Date.parse(lane.at(-1)?.endsAt ?? '') <= Date.parse(tour.startsAt));
    if (free) free.push(tour);
    else lanes.push([tour]);
  }
  return lanes;
}

/** Where a span lies across a week, cut off at its ends. Nothing for one outside it. */
export function spanIn(week: Timed, from: string, to: string): { left: string; width: string } | undefined {
  const start = Date.parse(week.startsAt);
  const along = (time: string): number => (100 * (Date.parse(time) - start)) / (Date.parse(week.endsAt) - start);
  if (along(to) < 0 || along(from) >= 100) return undefined;
  const left = Math.max(0, along(from));
  return { left: `${left}%`, width: `${Math.min(100, along(to)) - left}%` };
}
