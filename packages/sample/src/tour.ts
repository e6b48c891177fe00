import type { Random } from '@haulwatt/domain';
import { FRIDAY, SATURDAY, weekday } from './calendar.js';
import { logNormal, pick } from './chance.js';
import type { Country, SampleTruck } from './fleet.js';
import { kmBetweenYards, type Yard } from './yard.js';

const DAY_OFF_ODDS = 0.06;

/** Nine hours at the wheel. */
const LONGEST_DAY_KM = 650;
const SHORTEST_DAY_AWAY_KM = 250;
const MOST_CALLS = 4;
const TOURS_WEIGHED = 12;

/** The yards that the truck calls at on this day, the last being where it spends the night. None on a day off. */
export function planTour(country: Country, truck: SampleTruck, from: Yard, day: number, random: Random): Yard[] {
  if (from === truck.depot && !worksOn(day, truck, random)) return [];
  const { company } = truck;
  const wantedKm = Math.min(LONGEST_DAY_KM, truck.usualDayKm * logNormal(random, company.daySpread));
  const staysAway = weekday(day) < FRIDAY && wantedKm > SHORTEST_DAY_AWAY_KM && random() < company.nightAwayOdds;
  const oddJobs = random() < company.oddJobOdds ? [pick(random, truck.oddCustomers)] : [];
  const tours = Array.from({ length: TOURS_WEIGHED }, (_, tour) => {
    const regulars = Array.from({ length: 1 + (tour % MOST_CALLS) }, () => pick(random, truck.regularCustomers));
    const calls = nearestFirst(country, from, new Set([...oddJobs, ...regulars].slice(0, regulars.length)));
    const yards = [...calls, staysAway ? country.truckStops[calls[calls.length - 1].town] : truck.depot];
    const km = yards.reduce((sum, yard, call) => sum + kmBetweenYards(country.map, yards[call - 1] ?? from, yard), 0);
    return { yards, km };
  });
  const [best] = tours
    .filter(({ km }) => km <= LONGEST_DAY_KM)
    .sort((a, b) => Math.abs(a.km - wantedKm) - Math.abs(b.km - wantedKm));
  return best?.yards ?? [truck.depot];
}

/** Every steady truck works on the first day, so that the shortest sample has them all. */
function worksOn(day: number, truck: SampleTruck, random: Random): boolean {
  if (truck.irregularWorkOdds !== undefined && weekday(day) <= FRIDAY) return random() < truck.irregularWorkOdds;
  if (day === 0) return true;
  if (weekday(day) <= FRIDAY) return random() >= DAY_OFF_ODDS;
  return weekday(day) === SATURDAY && random() < truck.company.saturdayOdds;
}

function nearestFirst({ map }: Country, from: Yard, left: Set<Yard>): Yard[] {
  const calls: Yard[] = [];
  while (left.size > 0) {
    const here = calls.at(-1) ?? from;
    const next = [...left].reduce((a, b) => (kmBetweenYards(map, here, b) < kmBetweenYards(map, here, a) ? b : a));
    left.delete(next);
    calls.push(next);
  }
  return calls;
}
