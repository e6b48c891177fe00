import type { ReactNode } from 'react';
import { FieldRow, optionsOf, Select } from '@/ui/fields';
import { Notice } from '@/ui/notice';
import { ownTimeZone, TimeZoneSelect } from '@/ui/time-zone-select';
import { type CleaningRule, CleaningRules } from './cleaning-rules';
import { encodingOptions } from './encodings';
import type { ColumnRole, Preview } from './preview';
import { ColumnChoices, PreviewRows } from './preview-columns';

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

/** What the user has chosen, over what the fleet remembers. The time zone is otherwise the reader's own. */
export function settingsOf(chosen: Partial<Settings>, preview: Preview | undefined): Settings {
  const { columns = {}, timeZone, dateOrder = null, encoding = null } = preview?.settings ?? {};
  return { columns, timeZone: timeZone ?? ownTimeZone(), dateOrder, encoding, ...chosen };
}

interface ReadSettingsProps {
  readonly preview: Preview;
  readonly settings: Settings;
  readonly onChange: (change: Partial<Settings>) => void;
}

export function ReadSettings({ preview, settings, onChange }: ReadSettingsProps): ReactNode {
  return (
    <>
      <PreviewRows preview={preview} />
      {preview.problem && <Notice tone="warn">{preview.problem}</Notice>}
      <ColumnChoices
        preview={preview}
        chosen={settings.columns}
        onChoose={(role, header) => onChange({ columns: { ...settings.columns, [role]: header } })}
      />
      {preview.needsTimeZone && (
        <Notice tone="warn">The times in this file carry no time zone. Check that the one below is right.</Notice>
      )}
      <FieldRow>
        <TimeZoneSelect
          hint="Used only for times that state none."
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
      <CleaningRules skipped={settings.skipRules ?? []} onChange={(skipRules) => onChange({ skipRules })} />
    </>
  );
}
