import { counted, figure, someOf } from '../wording.js';

/** What a site's grid cap does to some trucks. */
export interface CapTrouble {
  /** The hours of the local day in which it holds them back, from 0 to 23 and in rising order. */
  readonly hours: readonly number[];
  /** Those that keep to their allowance with no cap, and with it do not. */
  readonly lateTourCount: number;
  /** Whether trucks at rest are not full when they should leave. */
  readonly leavesTrucksUnfilled: boolean;
}

/** Why a plan has no favourable verdict. It names no site, since every operator may read it. */
export const UNDRIVABLE_WARNING =
  'This plan cannot be driven as promised, because a grid cap is too low for the charging that it needs. ' +
  'Its figures count km that the trucks could not drive. Raise the cap, or solve the plan again without that site.';

export function troubleOf(fleets: readonly CapTrouble[]): CapTrouble {
  return {
    hours: [...new Set(fleets.flatMap(({ hours }) => hours))].sort((a, b) => a - b),
    lateTourCount: fleets.reduce((count, { lateTourCount }) => count + lateTourCount, 0),
    leavesTrucksUnfilled: fleets.some(({ leavesTrucksUnfilled }) => leavesTrucksUnfilled),
  };
}

export function capFaultText(
  siteName: string,
  fault: CapTrouble & { readonly gridCapKw: number; readonly wantedKw: number | null },
): string {
  const { gridCapKw, wantedKw, hours, lateTourCount } = fault;
  const results = [
    ...(lateTourCount === 0
      ? []
      : [`${counted(lateTourCount, 'tour')} ${lateTourCount === 1 ? 'runs' : 'run'} past the allowance`]),
    ...(fault.leavesTrucksUnfilled ? ['trucks at rest are not full in time'] : []),
  ];
  const wanted = wantedKw === null ? '' : ` With no cap it would draw ${figure(wantedKw)} kW.`;
  return `At ${siteName}, the cap of ${figure(gridCapKw)} kW holds trucks back ${hoursOfDay(hours)}: ${someOf(results)}.${wanted}`;
}

/** As spans: "from 22:00 to 02:00 and 06:00 to 07:00". */
function hoursOfDay(hours: readonly number[]): string {
  if (hours.length === 24) return 'at all hours';
  const clock = (hour: number): string => `${String(hour % 24).padStart(2, '0')}:00`;
  const spans = hours
    .filter((hour) => !hours.includes((hour + 23) % 24))
    .map((first) => {
      let end = first + 1;
      while (hours.includes(end % 24)) end++;
      return `${clock(first)} to ${clock(end)}`;
    });
  return `from ${someOf(spans, spans.length)}`;
}
