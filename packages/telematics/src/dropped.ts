/** Why a row that was read is not a fix of a track. */
export const DROP_REASONS = {
  badTime: 'unreadable time',
  badPosition: 'unreadable position',
  badDistance: 'impossible trip distance',
  badRow: 'broken row',
  noVehicle: 'no usable truck id',
  notData: 'heading or totals row',
  noPosition: 'blank or 0/0 position',
  markedInvalid: 'marked invalid by the tracker',
  ignitionOnly: 'ignition event with no position',
  repeated: 'repeated',
  falseFix: 'false fix',
  coarseFix: 'coarse fix, by its accuracy or satellites',
  strayTime: 'dated far from the rest of the log',
  noStart: 'first trip, of which only the end is known',
  overlappingTrip: 'trip that overlaps another trip or GPS fixes',
} as const;

export type DropReason = keyof typeof DROP_REASONS;
export type Dropped = Partial<Record<DropReason, number>>;

/** The reasons that mean a row could not be understood. Too many of them fail an import. */
export const UNREADABLE: ReadonlySet<DropReason> = new Set([
  'badTime',
  'badPosition',
  'badDistance',
  'badRow',
  'noVehicle',
]);

/** Adds up counts, and leaves out the reasons that come to none. */
export function sumDropped(parts: readonly Dropped[]): Dropped {
  const sum: Dropped = {};
  for (const reason of Object.keys(DROP_REASONS) as DropReason[]) {
    const count = parts.reduce((total, part) => total + (part[reason] ?? 0), 0);
    if (count > 0) sum[reason] = count;
  }
  return sum;
}
