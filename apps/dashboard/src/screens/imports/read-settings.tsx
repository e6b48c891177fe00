import type { ReactNode } from 'react';
import { Checkbox, FieldRow, optionsOf, Select } from '@/ui/fields';
import { Notice } from '@/ui/notice';
import { ownTimeZone, TimeZoneSelect, zoneName } from '@/ui/time-zone-select';
import { type CleaningRule, CleaningRules } from './cleaning-rules';
import { encodingOptions } from './encodings';
import type { ColumnRole, Preview } from './preview';
import { ColumnChoices, PreviewRows } from './preview-columns';
import { TimeZoneUsed } from './time-zone-used';

const DATE_ORDERS = {
  '': 'Work it out',
  DAY_FIRST: 'Day, month, year',
  MONTH_FIRST: 'Month, day, year',
  YEAR_FIRST: 'Year, month, day',
};

export interface Settings {
  readonly columns: Partial<Record<ColumnRole, string | null>>;
  readonly timeZone: string;
  readonly dateOrder: Preview['settings']['dateOrder'];
  readonly encoding: string | null;
  readonly skipRules?: CleaningRule[];
}

/** What the user has chosen, over what the fleet remembers. */
export function settingsOf(chosen: Partial<Settings>, preview: Preview | undefined): Settings {
  const { columns = {}, timeZone, dateOrder = null, encoding = null } = preview?.settings ?? {};
  return { columns, timeZone: timeZone ?? ownTimeZone(), dateOrder, encoding, ...chosen };
}

interface ReadSettingsProps {
  readonly preview: Preview;
  readonly settings: Settings;
  /** Null while the fleet has no time zone. */
  readonly fleetZone: string | null;
  readonly isZoneSuggested: boolean;
  readonly onChange: (change: Partial<Settings>) => void;
}

/** The reader's own message for missing columns is written for the command line, where there are no lists. */
function problemOf({ kind, problem, problemField, choices }: Preview): string | null {
  return kind === 'UNKNOWN' && problemField === 'columns' && choices.length > 1
    ? 'Some columns were not recognised. Choose the time, the latitude and the longitude below. For a logbook of trips, choose "Show every kind of column" first.'
    : problem;
}

export function ReadSettings({
  preview,
  settings,
  fleetZone,
  isZoneSuggested,
  onChange,
}: ReadSettingsProps): ReactNode {
  return (
    <>
      <PreviewRows preview={preview} />
      {preview.problem && <Notice tone="warn">{problemOf(preview)}</Notice>}
      <ColumnChoices
        preview={preview}
        chosen={settings.columns}
        onChoose={(role, header) => onChange({ columns: { ...settings.columns, [role]: header } })}
      />
      <FieldRow>
        <TimeZoneSelect
          hint={fleetZone === null ? "It also becomes the fleet's time zone." : 'Used only for times that state none.'}
          value={settings.timeZone}
          onChange={(timeZone) => onChange({ timeZone })}
        />
        <Select
          label="Order of dates"
          options={optionsOf(DATE_ORDERS)}
          value={settings.dateOrder ?? ''}
          onChange={(dateOrder) => onChange({ dateOrder: dateOrder || null })}
          hint={preview.needsDateOrder && 'The first rows could be read either way, so please choose.'}
        />
        <Select
          label="Encoding"
          options={encodingOptions(settings.encoding ?? '')}
          value={settings.encoding ?? ''}
          onChange={(encoding) => onChange({ encoding: encoding || null })}
          hint="Choose one if letters above look wrong."
        />
      </FieldRow>
      <TimeZoneUsed preview={preview} isSuggested={isZoneSuggested} />
      {fleetZone !== null && settings.timeZone !== fleetZone && (
        <Checkbox
          label={`Use ${zoneName(settings.timeZone)} for this fleet from now on`}
          name="setsFleetZone"
          defaultChecked
          hint={`The fleet now uses ${zoneName(fleetZone)}. Rows that are already imported keep their times.`}
        />
      )}
      <CleaningRules skipped={settings.skipRules ?? []} onChange={(skipRules) => onChange({ skipRules })} />
    </>
  );
}
