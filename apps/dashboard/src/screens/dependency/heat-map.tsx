import { max } from 'd3-array';
import type { ReactNode } from 'react';
import { HeatCell } from '@/charts/heat-cell';
import { StationName } from '@/plan/badges';
import {
  type Fleet,
  type Phase,
  type Plan,
  partOf,
  reaches,
  type Station,
  solvedPhases,
  stationsOf,
} from '@/plan/plan';
import { href, setView, useViewChoice } from '@/shell/view';
import { number, percent, toPercent } from '@/text/format';
import { LinkButton } from '@/ui/button';
import { type Column, NO_VALUE } from '@/ui/columns';
import { Segmented } from '@/ui/segmented';
import { Stat, Stats } from '@/ui/stat';
import { TableCard } from '@/ui/table-card';

interface Loss {
  readonly phaseId: string;
  readonly siteId: string;
  readonly visits: number;
  readonly trucksLost: number;
  readonly toursLost: number | null;
  readonly shareLost: number;
}

const MEASURES = {
  shareLost: { label: 'Share lost', unit: 'point', decimals: 1, inUnit: toPercent },
  trucksLost: { label: 'Trucks lost', unit: 'truck', decimals: 0, inUnit: Number },
  toursLost: { label: 'Tours lost', unit: 'tour', decimals: 0, inUnit: Number },
  visits: { label: 'Visits', unit: 'visit', decimals: 0, inUnit: Number },
};

interface HeatMapProps {
  readonly plan: Plan;
  readonly fleet: Fleet;
  readonly losses: readonly Loss[];
}

function Summary({ plan, fleet, losses, phase }: HeatMapProps & { readonly phase: Phase }): ReactNode {
  const part = partOf(phase, fleet.id);
  const own = losses.filter(({ phaseId }) => phaseId === phase.id).sort((a, b) => b.shareLost - a.shareLost);
  const worst = own.find(({ shareLost }) => shareLost > 0);
  const share = part?.electrifiedShare ?? 0;
  const critical = own.filter(({ shareLost }) => !reaches(share - shareLost, part?.threshold ?? 0));
  return (
    <Stats>
      <Stat
        label={`Stations used in ${phase.name}`}
        value={`${part?.stationsUsedCount ?? 0} of ${phase.stations.length}`}
        note="Visited by an electric truck"
      />
      {part?.threshold !== 0 && (
        <Stat
          label="Needed for the threshold"
          value={number(critical.length)}
          note="Closing any one of them would miss it"
        />
      )}
      <Stat
        label="Leans most on"
        value={stationsOf(plan).find(({ siteId }) => siteId === worst?.siteId)?.name ?? 'No one station'}
        note={
          worst &&
          `Without it, ${percent(share)} on the planned weeks falls to ${percent(Math.max(0, share - worst.shareLost))}`
        }
      />
    </Stats>
  );
}

export function DependencyHeatMap({ plan, fleet, losses }: HeatMapProps): ReactNode {
  const countsTours = losses.some(({ toursLost }) => toursLost !== null);
  const measures = ['shareLost', countsTours ? 'toursLost' : 'trucksLost', 'visits'] as const;
  const measure = useViewChoice('measure', measures);
  const { label, unit, decimals, inUnit } = MEASURES[measure];
  const phases = solvedPhases(plan);
  const last = phases.at(-1);
  const byPlace = new Map(losses.map((loss) => [`${loss.phaseId} ${loss.siteId}`, loss[measure] ?? 0]));
  const hottest = max(byPlace.values()) || 1;

  /** Null before the station is built. */
  function lossAt(phase: Phase | undefined, station: Station): number | null {
    if (!phase?.stations.some(({ siteId }) => siteId === station.siteId)) return null;
    return byPlace.get(`${phase.id} ${station.siteId}`) ?? 0;
  }

  const phaseColumns = phases.map(
    (phase): Column<Station> => ({
      header: phase.name,
      unit: `${unit}s`,
      align: 'center',
      value: (station) => {
        const loss = lossAt(phase, station);
        return loss && inUnit(loss);
      },
      cell: (station) => {
        const loss = lossAt(phase, station);
        if (loss === null) return <span className="text-muted">{NO_VALUE}</span>;
        return (
          <HeatCell heat={loss / hottest}>
            {loss === 0 ? (
              <span className="text-muted">None</span>
            ) : (
              <>
                {number(inUnit(loss), decimals)}{' '}
                <span className="max-md:sr-only">{loss === 1 && decimals === 0 ? unit : `${unit}s`}</span>
              </>
            )}
          </HeatCell>
        );
      },
    }),
  );

  return (
    <>
      {last && <Summary {...{ plan, fleet, losses }} phase={last} />}
      <TableCard
        title={`${label} by station for ${fleet.name}`}
        hint={`Ranked by the last phase. A point is 1% of the fleet's kilometres, and a dash is a station that is not part of that phase. Losses overlap, so they do not add up.${countsTours ? ' The share lost is what stays lost once the tours are shared out anew.' : ''}`}
        actions={
          <Segmented
            label="Measure"
            options={measures.map((value) => ({ value, label: MEASURES[value].label }))}
            value={measure}
            onChange={(chosen) => setView({ measure: chosen })}
          />
        }
        rows={stationsOf(plan).sort((a, b) => (lossAt(last, b) ?? 0) - (lossAt(last, a) ?? 0))}
        position={(station) => station}
        columns={(column) => [
          column.text(
            'Station',
            ({ name }) => name,
            (station) => <StationName site={station} />,
          ),
          ...phaseColumns,
          column.actions(({ siteId, name }) => (
            <LinkButton
              small
              tone="quiet"
              aria-label={`Close on the map: ${name}`}
              href={href('/', { plan: plan.id, station: siteId, closed: siteId })}
            >
              Close on the map
            </LinkButton>
          )),
        ]}
      />
    </>
  );
}
