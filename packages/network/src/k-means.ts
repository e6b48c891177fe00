import { RADIANS_PER_DEGREE, type Random } from '@haulwatt/domain';
import type { StopPlace } from './stop-places.js';

/** x, y and z of each point in turn, on the unit sphere: there no latitude is stretched and no meridian is an edge. */
type Points = Float64Array;

const MAX_ROUNDS = 50;

/** The cluster of each place, by k-means on the stops. There must be more places than clusters. */
export function clusterPlaces(places: readonly StopPlace[], clusterCount: number, random: Random): Int32Array {
  const points: Points = Float64Array.from(places.flatMap(onUnitSphere));
  const weights = Float64Array.from(places, (place) => place.stops);
  const centres = firstCentres(points, weights, clusterCount, random);
  const clusters = new Int32Array(places.length);
  for (let round = 0; round < MAX_ROUNDS && assignPoints(points, centres, clusters); round++) {
    moveCentres(points, weights, clusters, centres);
  }
  return clusters;
}

function onUnitSphere({ lat, lon }: StopPlace): number[] {
  const [north, east] = [lat * RADIANS_PER_DEGREE, lon * RADIANS_PER_DEGREE];
  return [Math.cos(north) * Math.cos(east), Math.cos(north) * Math.sin(east), Math.sin(north)];
}

function squaredChord(these: Points, a: number, those: Points, b: number): number {
  const x = these[3 * a] - those[3 * b];
  const y = these[3 * a + 1] - those[3 * b + 1];
  const z = these[3 * a + 2] - those[3 * b + 2];
  return x * x + y * y + z * z;
}

/** k-means++: a point is drawn with odds of its weight times its squared distance from the centres so far. */
function firstCentres(points: Points, weights: Float64Array, count: number, random: Random): Points {
  const centres: Points = new Float64Array(3 * count);
  // As if each point began at the far side of the sphere from a centre.
  const odds = weights.map((weight) => 4 * weight);
  for (let centre = 0; centre < count; centre++) {
    const drawn = drawIndex(odds, random);
    centres.set(points.subarray(3 * drawn, 3 * drawn + 3), 3 * centre);
    for (let point = 0; point < odds.length; point++) {
      odds[point] = Math.min(odds[point], weights[point] * squaredChord(points, point, centres, centre));
    }
  }
  return centres;
}

function drawIndex(odds: Float64Array, random: Random): number {
  let total = 0;
  for (let index = 0; index < odds.length; index++) total += odds[index];
  const mark = random() * total;
  let index = 0;
  for (let sum = odds[0]; sum <= mark && index < odds.length - 1; sum += odds[index]) index++;
  return index;
}

/** Gives each point its nearest centre, and says whether any changed. */
function assignPoints(points: Points, centres: Points, clusters: Int32Array): boolean {
  let changed = false;
  for (const [own, members] of membersOf(clusters, centres.length / 3).entries()) {
    const rivals = rivalCentres(points, members, centres, own);
    for (const point of members) {
      let least = squaredChord(points, point, centres, own);
      for (const centre of rivals) {
        const squared = squaredChord(points, point, centres, centre);
        if (squared >= least) continue;
        least = squared;
        clusters[point] = centre;
        changed = true;
      }
    }
  }
  return changed;
}

function membersOf(clusters: Int32Array, count: number): number[][] {
  const members = Array.from({ length: count }, (): number[] => []);
  for (let point = 0; point < clusters.length; point++) members[clusters[point]].push(point);
  return members;
}

/** By the triangle inequality, only a centre within twice a cluster's radius can win one of its points. */
function rivalCentres(points: Points, members: readonly number[], centres: Points, own: number): number[] {
  const squaredRadius = members.reduce((most, point) => Math.max(most, squaredChord(points, point, centres, own)), 0);
  const rivals: number[] = [];
  for (let centre = 0; centre < centres.length / 3; centre++) {
    if (squaredChord(centres, centre, centres, own) < 4 * squaredRadius) rivals.push(centre);
  }
  return rivals;
}

/** A centre that has lost all its points stays where it is. */
function moveCentres(points: Points, weights: Float64Array, clusters: Int32Array, centres: Points): void {
  const sums: Points = new Float64Array(centres.length);
  clusters.forEach((cluster, point) => {
    for (let axis = 0; axis < 3; axis++) sums[3 * cluster + axis] += weights[point] * points[3 * point + axis];
  });
  for (let at = 0; at < sums.length; at += 3) {
    const length = Math.hypot(sums[at], sums[at + 1], sums[at + 2]);
    if (length === 0) continue;
    for (let axis = 0; axis < 3; axis++) centres[at + axis] = sums[at + axis] / length;
  }
}
