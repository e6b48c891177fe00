import type { ReactNode } from 'react';
import { Notice } from '@/ui/notice';
import { zoneName } from '@/ui/time-zone-select';
import type { Preview } from './preview';

interface TimeZoneUsedProps {
  readonly preview: Preview;
  /** The fleet has no time zone and the user has chosen none, so the browser's stands in. */
  readonly isSuggested: boolean;
}

function reasonOf({ preview: { timeZone, timeZoneSource }, isSuggested }: TimeZoneUsedProps): string {
  const readIn = `Times are read in ${zoneName(timeZone ?? 'UTC')}`;
  if (timeZoneSource === 'OFFSETS') return 'The times in this file state their own offset, so no time zone is applied.';
  if (timeZoneSource === 'HEADER') return `${readIn}, as the header of the time column says.`;
  if (timeZoneSource === 'FLEET') return `${readIn}, which is the fleet's time zone.`;
  if (isSuggested) {
    return `The times in this file carry no time zone, and the fleet has none yet. ${readIn}, which is your browser's time zone. Check that it is right.`;
  }
  return `${readIn}, as you chose.`;
}

/** Says which time zone the preview used and why, with the file's first time as an example. */
export function TimeZoneUsed(props: TimeZoneUsedProps): ReactNode {
  const { timeZoneSource, firstTime } = props.preview;
  if (timeZoneSource === null) return null;
  const inUtc = (instant: string): string =>
    new Date(instant).toLocaleString('en-GB', { dateStyle: 'long', timeStyle: 'short', timeZone: 'UTC' });
  return (
    <Notice tone={props.isSuggested && timeZoneSource === 'CHOICE' ? 'warn' : 'info'}>
      {reasonOf(props)} {firstTime && `The first time, ${firstTime.text}, is ${inUtc(firstTime.instant)} UTC.`}
    </Notice>
  );
}
