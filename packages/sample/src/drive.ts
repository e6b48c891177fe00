import { type Position, type Random, seededRandom } from '@haulwatt/domain';
import { midnightSeconds } from './calendar.js';
import { between } from './chance.js';
import type { Country, SampleTruck } from './fleet.js';
import { hoursOn, ROAD_KINDS, type Road, turnsSharply } from './road.js';
import { planTour } from './tour.js';
import { nextContract } from './traits.js';
import type { Yard } from './yard.js';

export type OnFix = (seconds: number, lat: number, lon: number, ignition: boolean) => void;

/** European drivers must rest for 45 minutes after four and a half hours at the wheel. */
const HOURS_BEFORE_BREAK = 4.3;
const BREAK_MINUTES = 45;
const SHARP_TURN_SECONDS = 20;

/** A truck that is logged only in service comes into its log this long after it leaves the depot. */
const MINUTES_TO_SERVICE = [8, 25] as const;

/** Some 5 m. */
const NOISE_DEGREES = 0.00005;

/** A truck at work. It reports while its ignition is on, and once more as it is turned off. */
export class Driver {
  private readonly random: Random;
  private yard: Yard;
  private road: Road;
  private seconds = 0;
  private hoursSinceBreak = 0;
  /** How far into the next road the truck is at its next fix. */
  private aheadSeconds = 0;
  /** The truck with the customers that it has at present. */
  private contract: SampleTruck;
  /** No fix is reported before this time. */
  private silentUntil = 0;

  constructor(
    private readonly country: Country,
    private readonly truck: SampleTruck,
    private readonly onFix: OnFix,
  ) {
    this.random = seededRandom(truck.seed);
    this.contract = truck;
    this.yard = truck.depot;
    this.road = truck.depot.wayIn;
  }

  /** Days must come in order. The longest working day is over before midnight UTC. */
  work(day: number): void {
    const { random } = this;
    this.seconds = midnightSeconds(day) + Math.round(3600 * (this.truck.startHour + between(random, -0.4, 0.4)));
    this.hoursSinceBreak = 0;
    this.contract = nextContract(this.country, this.truck, this.contract, random);
    const { depot, isLoggedOnlyInService } = this.truck;
    if (isLoggedOnlyInService && this.yard === depot) {
      this.silentUntil = this.seconds + 60 * between(random, ...MINUTES_TO_SERVICE);
    }
    for (const yard of planTour(this.country, this.contract, this.yard, day, random)) {
      if (isLoggedOnlyInService && yard === depot) this.silentUntil = Number.POSITIVE_INFINITY;
      this.driveTo(yard);
      this.rest(between(random, 15, 55));
    }
  }

  private driveTo(goal: Yard): void {
    const { map, truckStops } = this.country;
    const { random } = this;
    this.setOut();
    let town = this.yard.town;
    for (let exit = map.ways[town][goal.town].exit; exit; exit = map.ways[town][goal.town].exit) {
      if (this.hoursSinceBreak + hoursOn(exit.road) > HOURS_BEFORE_BREAK && this.yard !== truckStops[town]) {
        this.pullIn(truckStops[town]);
        this.rest(between(random, BREAK_MINUTES, BREAK_MINUTES + 15));
        this.setOut();
      }
      this.follow(exit.road);
      town = exit.town;
    }
    this.pullIn(goal);
  }

  private setOut(): void {
    this.report(this.yard.wayOut.points[0], true);
    this.aheadSeconds = this.pause(this.yard.wayOut);
    this.follow(this.yard.wayOut);
  }

  private pullIn(yard: Yard): void {
    this.follow(yard.wayIn);
    this.yard = yard;
    this.report(yard.wayOut.points[0], true);
    this.pause(yard.wayIn);
    this.report(yard.wayOut.points[0], false);
  }

  private rest(minutes: number): void {
    this.seconds += Math.round(60 * minutes);
    if (minutes >= BREAK_MINUTES) this.hoursSinceBreak = 0;
  }

  private follow(road: Road): void {
    const { points, atKm } = road;
    const kmPerSecond = (ROAD_KINDS[road.kind].kmPerHour * between(this.random, 0.93, 1.04)) / 3600;
    const here = { lat: 0, lon: 0 };
    const waitSeconds = turnsSharply(this.road, road) ? SHARP_TURN_SECONDS : 0;
    this.road = road;
    let km = (this.aheadSeconds - waitSeconds) * kmPerSecond;
    for (let next = 1; km < road.km; km += this.pause(road) * kmPerSecond) {
      while (atKm[next] < km) next++;
      const from = points[next - 1];
      const fraction = Math.max(0, km - atKm[next - 1]) / (atKm[next] - atKm[next - 1]);
      here.lat = from.lat + (points[next].lat - from.lat) * fraction;
      here.lon = from.lon + (points[next].lon - from.lon) * fraction;
      this.report(here, true);
    }
    this.aheadSeconds = (km - road.km) / kmPerSecond;
    this.hoursSinceBreak += (waitSeconds + road.km / kmPerSecond) / 3600;
  }

  /** Moves the clock on to the next fix, and gives the seconds that passed. */
  private pause(road: Road): number {
    const span = ROAD_KINDS[road.kind].secondsBetweenFixes;
    const seconds = Math.round(between(this.random, span[0], span[1]));
    this.seconds += seconds;
    return seconds;
  }

  private report({ lat, lon }: Position, ignition: boolean): void {
    const north = between(this.random, -NOISE_DEGREES, NOISE_DEGREES);
    const east = between(this.random, -NOISE_DEGREES, NOISE_DEGREES);
    if (this.seconds >= this.silentUntil) this.onFix(this.seconds, lat + north, lon + east, ignition);
  }
}
