import type { ReactNode } from 'react';
import { Select } from './fields';

/** The field `timeZone`, which starts at the reader's own. */
export function TimeZoneSelect({ hint }: { readonly hint: string }): ReactNode {
  const own = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const zones = [...new Set(['UTC', ...Intl.supportedValuesOf('timeZone'), own])];
  const options = zones.map((zone) => ({ value: zone, label: zone.replaceAll('_', ' ') }));
  return <Select label="Time zone" name="timeZone" options={options} defaultValue={own} hint={hint} />;
}
