import type { ReactNode } from 'react';
import { useData } from '@/api/use-data';
import { isForSavings } from '@/plan/aim';
import type { Plan } from '@/plan/plan';
import { type Pool, poolName } from '@/plan/pools';
import { type Tour, tourId } from '@/plan/tours';
import { setView, useView } from '@/shell/view';
import { day } from '@/text/format';
import { Card } from '@/ui/card';
import { Select } from '@/ui/fields';
import { Loaded } from '@/ui/loaded';
import { Loading } from '@/ui/states';
import { TourDetails } from './tour-details';
import { TourTable } from './tour-table';
import { WEEK, type Week } from './week';
import { WeekTimeline } from './week-timeline';

interface PoolWeekProps {
  readonly plan: Plan;
  readonly pool: Pool;
  readonly poolPicker: ReactNode;
}

function WeekCards({
  plan,
  pool,
  poolPicker,
  week,
  isPending,
}: PoolWeekProps & { readonly week: Week; readonly isPending?: boolean }): ReactNode {
  const tours = [...week.rosters.flatMap((roster) => roster.tours), ...week.dieselTours].sort(
    (a, b) => Date.parse(a.startsAt) - Date.parse(b.startsAt),
  );
  const asked = useView('tour');
  const askedWeek = useView('week');
  const choice = {
    chosen: tours.find((tour) => tourId(tour) === asked),
    choose: (tour: Tour) => setView({ tour: tourId(tour) }),
  };
  const pickers = (
    <>
      {poolPicker}
      <Select
        bare
        label="Week"
        options={pool.weeks.map((monday) => ({ value: monday, label: `Week of ${day(monday)}` }))}
        value={pool.weeks.find((monday) => monday === askedWeek) ?? week.monday}
        onChange={(monday) => setView({ week: monday, tour: null })}
      />
    </>
  );
  return (
    <>
      <Card
        title={`One week: ${poolName(plan, pool)}`}
        hint={`The logged tours, shared out so that the electric trucks ${isForSavings(plan) ? 'save' : 'drive'} the most. Choose one for its charging stops, or for why it stays diesel.`}
        actions={pickers}
      >
        {isPending ? <Loading /> : <WeekTimeline week={week} {...choice} />}
        {!isPending && choice.chosen && (
          <TourDetails
            key={asked}
            tour={choice.chosen}
            timeZone={week.timeZone}
            onClose={() => setView({ tour: null })}
          />
        )}
      </Card>
      {!isPending && <TourTable title="Tours of the week" tours={tours} timeZone={week.timeZone} choice={choice} />}
    </>
  );
}

/** The week named in the view, or else the pool's busiest. */
export function PoolWeek(props: PoolWeekProps): ReactNode {
  const asked = useView('week');
  const of = props.pool.weeks.find((monday) => monday === asked);
  // The pickers stay while the next week comes, so that the keyboard keeps its place.
  const answer = useData(WEEK, { id: props.pool.id, of }, { keepOld: true });
  return (
    <Loaded from={answer}>
      {({ pool }) => pool?.week && <WeekCards {...props} week={pool.week} isPending={answer.isPending} />}
    </Loaded>
  );
}
