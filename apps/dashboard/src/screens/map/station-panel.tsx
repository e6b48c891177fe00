import { Power } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql } from '@/api/graphql';
import { useData } from '@/api/use-data';
import { FleetName } from '@/plan/badges';
import type { Phase, Station } from '@/plan/plan';
import { setView } from '@/shell/view';
import { count, day, points } from '@/text/format';
import { Button } from '@/ui/button';
import { Notice } from '@/ui/notice';
import { Failure } from '@/ui/states';
import { useClosedStations } from './closed-stations';
import { PlacePanel } from './place-panel';

const STATION_DEPENDENCY = graphql(`
  query StationDependency($id: ID!) {
    phase(id: $id) { stations { siteId dependency { fleet { id } visits trucksLost toursLost shareLost } } }
  }
`);

function Users({ station, phase }: { readonly station: Station; readonly phase: Phase }): ReactNode {
  const answer = useData(STATION_DEPENDENCY, { id: phase.id });
  const losses = answer.data?.phase?.stations.find(({ siteId }) => siteId === station.siteId)?.dependency ?? [];
  if (station.fleets.length === 0) return <p className="text-muted">No electric truck visits it in this phase.</p>;
  return (
    <>
      <h3 className="text-[13px] font-medium text-muted">Used by</h3>
      {answer.problem && <Failure message={answer.problem} retry={answer.retry} />}
      <ul className="space-y-2.5">
        {station.fleets.map((fleet) => {
          const loss = losses.find((other) => other.fleet.id === fleet.id);
          return (
            <li key={fleet.id}>
              <p className="flex items-baseline justify-between gap-2 font-medium">
                <FleetName fleet={fleet} />
                {loss && <span className="text-xs font-normal text-muted">{count(loss.visits, 'visit')}</span>}
              </p>
              {loss && (
                <p className="pl-[18px] text-[13px] text-muted">
                  {loss.shareLost === 0 && loss.trucksLost === 0
                    ? 'Loses nothing without it.'
                    : `Without it, loses ${loss.toursLost === null ? count(loss.trucksLost, 'truck') : count(loss.toursLost, 'tour')} and ${points(loss.shareLost)} of share.`}
                </p>
              )}
            </li>
          );
        })}
      </ul>
    </>
  );
}

interface StationPanelProps {
  readonly station: Station & { readonly firstPhase: Phase };
  readonly phase: Phase;
}

export function StationPanel({ station, phase }: StationPanelProps): ReactNode {
  const { closed, toggle } = useClosedStations(phase);
  const standing = phase.stations.find(({ siteId }) => siteId === station.siteId);
  const { isExisting, firstPhase } = station;
  const note = isExisting
    ? 'A public charger that exists already'
    : `Opens with ${firstPhase.name}, ${day(firstPhase.opensOn)}`;
  return (
    <PlacePanel kind="Station" name={station.name} note={note}>
      {station.isApproximate && (
        <Notice tone="neutral">
          It is at another operator's own place, within 5 km of the pin. You see just where once that operator releases
          it.
        </Notice>
      )}
      {standing ? (
        <>
          <Users station={standing} phase={phase} />
          <Button icon={Power} className="w-full" onClick={() => toggle(station.siteId)}>
            {closed.includes(station.siteId) ? 'Reopen this station' : 'See what happens if it closes'}
          </Button>
        </>
      ) : (
        <Button className="w-full" onClick={() => setView({ phase: station.firstPhase.position })}>
          Go to its phase
        </Button>
      )}
    </PlacePanel>
  );
}
