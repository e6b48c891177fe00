import type { RangeSetting } from '@haulwatt/domain';

export function describeRange(range: RangeSetting): string {
  if (range.kind === 'auto') return 'automatic';
  return range.kind === 'km' ? `${range.rangeKm} km` : `that of a ${range.batteryKwh} kWh battery`;
}
