import { ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { graphql } from '@/api/graphql';
import { Checkbox } from '@/ui/fields';

export type CleaningRule = ReturnType<typeof graphql.scalar<'CleaningRule'>>;

/** The labels are the names that warnings give the rules. */
const RULES: Readonly<Record<CleaningRule, readonly [label: string, hint: string]>> = {
  INVALID_FIXES: ['Fixes marked invalid', 'Drops positions that the tracker marks as invalid.'],
  STRAY_DATES: ['Stray dates', 'Drops rows that are dated far from the rest.'],
  COARSE_FIXES: ['Low-accuracy fixes', 'Drops positions with poor accuracy or few satellites.'],
  FALSE_FIXES: ['False fixes', 'Drops positions that the truck could not have reached.'],
  SENSOR_CHECK: ['Sensor check', 'Drops moves that the odometer, ignition or speed contradicts.'],
  OVERLAPPING_TRIPS: ['Overlapping trips', 'Drops logbook trips that overlap other driving.'],
  UNDERSTATED_TRIPS: ['Understated trips', 'Counts the straight line if a trip states far fewer km.'],
  PARKED_DRIFT: ['Drift while parked', 'Counts no km during a stop.'],
  TRACKER_OFF: ['Tracker switched off', 'Counts no km across a break of several days.'],
  ODOMETER_GAPS: ['Odometer in gaps', "Counts the odometer's km while the tracker was silent."],
  FERRIES: ['Ferries and trains', 'Counts no km while the truck is carried.'],
  MISSING_TRIPS: ['Missing trips', 'Adds the straight line between logbook trips that do not meet.'],
};

interface CleaningRulesProps {
  readonly skipped: readonly CleaningRule[];
  readonly onChange: (skipped: CleaningRule[]) => void;
}

export function CleaningRules({ skipped, onChange }: CleaningRulesProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)} className="group/rules min-w-0 space-y-3">
      <summary className="flex cursor-pointer list-none items-center gap-1.5 font-medium">
        <ChevronRight className="size-4 transition group-open/rules:rotate-90" />
        Cleaning rules{skipped.length > 0 && ` (${skipped.length} off)`}
      </summary>
      {isOpen && <RuleChoices skipped={skipped} onChange={onChange} />}
    </details>
  );
}

function RuleChoices({ skipped, onChange }: CleaningRulesProps): ReactNode {
  return (
    <>
      <p className="text-muted">
        Turn a rule off only if the report shows that it gets your km wrong. The choice applies to the trucks and days
        in these files, and is not remembered for the next import.
      </p>
      <div className="grid gap-3 sm:grid-cols-2 lg:grid-cols-3">
        {(Object.keys(RULES) as CleaningRule[]).map((rule) => (
          <Checkbox
            key={rule}
            label={RULES[rule][0]}
            hint={RULES[rule][1]}
            checked={!skipped.includes(rule)}
            onChange={({ target }) =>
              onChange(target.checked ? skipped.filter((it) => it !== rule) : [...skipped, rule])
            }
          />
        ))}
      </div>
    </>
  );
}
