import { type ReactNode, useState } from 'react';
import { change } from '@/api/change';
import { graphql } from '@/api/graphql';
import { useData } from '@/api/use-data';
import { JOB } from '@/jobs/job';
import { useSession } from '@/shell/session';
import { count } from '@/text/format';
import { Card } from '@/ui/card';
import { byName, FieldRow, optionsOf, Select } from '@/ui/fields';
import { Form, type Values } from '@/ui/form';
import { Loaded } from '@/ui/loaded';
import { Notice } from '@/ui/notice';
import { TimeZoneSelect } from '@/ui/time-zone-select';
import { START_IMPORT } from './mutations';
import { type ColumnRole, PREVIEW } from './preview';
import { ColumnChoices, PreviewRows } from './preview-columns';
import { RunningImport } from './running-import';

const IMPORT_JOB = graphql(`query ImportJob($id: ID!) { import(id: $id) { job { ...Job } } }`, [JOB]);

const DATE_ORDERS = {
  '': 'Work it out',
  DAY_FIRST: 'Day, month, year',
  MONTH_FIRST: 'Month, day, year',
  YEAR_FIRST: 'Year, month, day',
};

interface ConfirmImportProps {
  readonly uploads: readonly { readonly id: string; readonly name: string }[];
  /** Files that are on their way, or failed. */
  readonly unsent: number;
}

export function ConfirmImport({ uploads, unsent }: ConfirmImportProps): ReactNode {
  const [importId, setImportId] = useState<string>();
  const job = useData(IMPORT_JOB, importId ? { id: importId } : null).data?.import?.job;
  const { ownFleets } = useSession();
  const [shownId, setShownId] = useState<string>();
  const [columns, setColumns] = useState<Partial<Record<ColumnRole, string>>>({});
  const [dateOrder, setDateOrder] = useState<keyof typeof DATE_ORDERS>('');
  const shown = uploads.find(({ id }) => id === shownId) ?? uploads[0];
  const options = { columns, dateOrder: dateOrder || undefined };
  const answer = useData(PREVIEW, shown ? { id: shown.id, options } : null, { keepOld: true });
  const preview = answer.data?.upload?.preview;
  // Logs put in a rival's fleet would be shown to that rival, so among several none is chosen beforehand.
  const fleets = [...(ownFleets.length > 1 ? [{ value: '', label: 'Choose a fleet' }] : []), ...byName(ownFleets)];

  async function start({ text }: Values): Promise<void> {
    if (unsent > 0) throw new Error('Not every file has arrived. Wait for the rest, or leave them out.');
    const uploadIds = uploads.map(({ id }) => id);
    const { id } = await change(START_IMPORT, {
      fleetId: text('fleet'),
      uploadIds,
      options: { ...options, timeZone: text('timeZone') },
    });
    setImportId(id);
  }

  const filePicker = uploads.length > 1 && (
    <Select
      bare
      label="File to preview"
      className="max-w-64"
      options={byName(uploads)}
      value={shown?.id}
      onChange={setShownId}
    />
  );
  return (
    <Card
      title="Check how it will be read"
      hint="The columns were guessed from the file. What you change here holds for all the files."
      actions={filePicker}
    >
      <Form
        submit={`Import ${count(uploads.length, 'file')}`}
        onSubmit={start}
        idle={importId !== undefined && job?.status !== 'FAILED' && job?.status !== 'CANCELLED'}
      >
        <Loaded from={answer}>
          {() =>
            preview && (
              <>
                <PreviewRows preview={preview} />
                {preview.problem && <Notice tone="warn">{preview.problem}</Notice>}
                <ColumnChoices
                  preview={preview}
                  chosen={columns}
                  onChoose={(role, header) => setColumns({ ...columns, [role]: header })}
                />
                {preview.needsTimeZone && (
                  <Notice tone="warn">
                    The times in this file carry no time zone. Check that the one below is right.
                  </Notice>
                )}
              </>
            )
          }
        </Loaded>
        <FieldRow>
          <Select label="Fleet" name="fleet" required options={fleets} />
          <TimeZoneSelect hint="Used only for times that state none." />
          <Select
            label="Order of dates"
            options={optionsOf(DATE_ORDERS)}
            value={dateOrder}
            onChange={setDateOrder}
            hint={preview?.needsDateOrder && 'The first rows could be read either way, so please choose.'}
          />
        </FieldRow>
        {importId && job && <RunningImport id={importId} job={job} />}
      </Form>
    </Card>
  );
}
