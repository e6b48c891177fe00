import type { ReactNode } from 'react';
import { Select } from './fields';

export function ownTimeZone(): string {
  return Intl.DateTimeFormat().resolvedOptions().timeZone;
}

export function zoneName(zone: string): string {
  return zone.replaceAll('_', ' ');
}

interface TimeZoneSelectProps {
  readonly hint: string;
  /** Null offers to leave the zone unset, and starts there. */
  readonly defaultValue?: string | null;
  readonly value?: string;
  readonly onChange?: (zone: string) => void;
}

/** The field `timeZone`. With no value and no default, it starts at the reader's own. */
export function TimeZoneSelect({
  hint,
  defaultValue = ownTimeZone(),
  value,
  onChange,
}: TimeZoneSelectProps): ReactNode {
  const zones = new Set(['UTC', ...Intl.supportedValuesOf('timeZone'), ownTimeZone(), value ?? defaultValue ?? 'UTC']);
  const options = [
    ...(defaultValue === null ? [{ value: '', label: 'Not set' }] : []),
    ...[...zones].map((zone) => ({ value: zone, label: zoneName(zone) })),
  ];
  const state = value === undefined ? { defaultValue: defaultValue ?? '' } : { value, onChange };
  return <Select label="Time zone" name="timeZone" options={options} hint={hint} {...state} />;
}
