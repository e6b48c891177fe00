import { distanceKm, seededRandom } from '@haulwatt/domain';

export interface Point {
  truck: string;
  seconds: number;
  lat: number;
  lon: number;
  moving: boolean;
  /** Driven so far. */
  km: number;
  isCarried?: boolean;
}

export const at = (iso: string) => Date.parse(iso) / 1000;
export const iso = (seconds: number) => new Date(seconds * 1000).toISOString().replace('.000', '');
const KM_PER_DEGREE = 111.195;

/** A made-up drive, told as a story: `new Journey().park(20).drive(60).park(30)`. Lengths are in minutes. */
export class Journey {
  points: Point[] = [];
  km = 0;
  private now: Point;
  private every: number;

  constructor({ truck = 'A1', start = '2024-02-15T06:00:00Z', every = 60, lat = 57.7, lon = 13.4 } = {}) {
    this.now = { truck, seconds: at(start), lat, lon, moving: false, km: 0 };
    this.every = every;
    this.points.push(this.now);
  }

  park(minutes: number) {
    return this.drive(minutes, 0);
  }

  /** `heading` is in degrees from north. */
  drive(minutes: number, kmh = 72, heading = 30) {
    for (let step = 0; step < Math.round((minutes * 60) / this.every); step++) {
      this.move(this.every, (kmh * this.every) / 3600, heading);
      this.points.push(this.now);
    }
    return this;
  }

  /** No fixes until the one at its end. */
  silence(minutes: number, km = 0, heading = 30) {
    this.move(minutes * 60, km, heading);
    this.points.push(this.now);
    return this;
  }

  /** On a ferry or a train. */
  ride(minutes: number, kmh: number, heading: number, isSilent = false) {
    const [from, { km }] = [this.points.length, this];
    if (isSilent) this.silence(minutes, (kmh * minutes) / 60, heading);
    else this.drive(minutes, kmh, heading);
    for (const point of this.points.slice(from)) Object.assign(point, { km, isCarried: true });
    this.km = km;
    return this;
  }

  private move(seconds: number, km: number, heading: number) {
    const from = this.now;
    const angle = (heading * Math.PI) / 180;
    const lat = Number((from.lat + (km * Math.cos(angle)) / KM_PER_DEGREE).toFixed(6));
    const east = (km * Math.sin(angle)) / KM_PER_DEGREE / Math.cos((from.lat * Math.PI) / 180);
    const lon = Number((((from.lon + east + 540) % 360) - 180).toFixed(6));
    this.km += distanceKm(from.lat, from.lon, lat, lon);
    this.now = { truck: from.truck, seconds: from.seconds + seconds, lat, lon, moving: km > 0, km: this.km };
  }
}

/** Three stops and two drives. */
export const errand = (options: ConstructorParameters<typeof Journey>[0] = {}) =>
  new Journey(options).park(20).drive(40).park(30).drive(50, 72, 100).park(20);

/** Out and back each day, silent at night: two stops a day, and one more. */
export function workingDays(days: number, every = 30) {
  const journey = new Journey({ every }).park(15);
  for (let day = 0; day < days; day++) {
    journey
      .drive(120, 72, day * 40)
      .park(45)
      .drive(120, 72, day * 40 + 180)
      .park(15)
      .silence(19 * 60);
  }
  return journey;
}

export function shuffled<Item>(items: Item[], seed: number) {
  const random = seededRandom(seed);
  return items
    .map((item) => ({ item, key: random() }))
    .sort((a, b) => a.key - b.key)
    .map(({ item }) => item);
}
