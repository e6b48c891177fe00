import type { RangeSetting } from '@haulwatt/domain';

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export function percent(fraction: number): string {
  return `${Number((fraction * 100).toFixed(2))}%`;
}

export function describeRange(range: RangeSetting): string {
  if (range.kind === 'auto') return 'automatic';
  return range.kind === 'km' ? `${range.rangeKm} km` : `that of a ${range.batteryKwh} kWh battery`;
}
