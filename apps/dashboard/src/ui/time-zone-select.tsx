import type { ReactNode } from 'react';
import { Select } from './fields';

export function ownTimeZone(): string {
  return Intl.DateTimeFormat().resolvedOptions().timeZone;
}

interface TimeZoneSelectProps {
  readonly hint: string;
  readonly value?: string;
  readonly onChange?: (zone: string) => void;
}

/** The field `timeZone`. With no value, it starts at the reader's own. */
export function TimeZoneSelect({ hint, value, onChange }: TimeZoneSelectProps): ReactNode {
  const zones = [...new Set(['UTC', ...Intl.supportedValuesOf('timeZone'), ownTimeZone(), value ?? 'UTC'])];
  const options = zones.map((zone) => ({ value: zone, label: zone.replaceAll('_', ' ') }));
  const state = value === undefined ? { defaultValue: ownTimeZone() } : { value, onChange };
  return <Select label="Time zone" name="timeZone" options={options} hint={hint} {...state} />;
}
