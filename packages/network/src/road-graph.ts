import { type Position, RADIANS_PER_DEGREE } from '@haulwatt/domain';
import { KM_PER_DEGREE } from '@haulwatt/domain/distance';
import { degreesEast, squaredHypot } from './degrees.js';

/** A point that some truck has driven over. It stands for the ground within the graph's spacing. */
export interface RoadNode extends Position {
  readonly cosLat: number;
  readonly links: RoadLink[];
}

/** `passes[k]` is how often `trucks[k]` drove this link, either way. */
export interface RoadLink {
  readonly from: RoadNode;
  readonly to: RoadNode;
  readonly trucks: number[];
  readonly passes: number[];
}

const COLUMNS_PER_ROW = 2 ** 20;

export function otherEnd(link: RoadLink, node: RoadNode): RoadNode {
  return link.from === node ? link.to : link.from;
}

/** Grows a road map from the drives themselves: a truck lays new nodes only where none has been before it. */
export class RoadGraph {
  readonly links: RoadLink[] = [];
  private readonly squares = new Map<number, RoadNode[]>();
  private readonly spacingDegrees: number;

  constructor(readonly spacingKm: number) {
    this.spacingDegrees = spacingKm / KM_PER_DEGREE;
  }

  covers(node: RoadNode, lat: number, lon: number): boolean {
    return squaredDegrees(node, lat, lon) <= this.spacingDegrees * this.spacingDegrees;
  }

  nodeAt(lat: number, lon: number): RoadNode {
    const row = Math.round(lat / this.spacingDegrees);
    const around = [row - 1, row, row + 1].flatMap((nearRow) => {
      const key = this.squareKey(nearRow, lon);
      return [key - 1, key, key + 1].flatMap((nearKey) => this.squares.get(nearKey) ?? []);
    });
    const [nearest] = around.sort((a, b) => squaredDegrees(a, lat, lon) - squaredDegrees(b, lat, lon));
    if (nearest !== undefined && this.covers(nearest, lat, lon)) return nearest;
    const node: RoadNode = { lat, lon, cosLat: Math.cos(lat * RADIANS_PER_DEGREE), links: [] };
    const key = this.squareKey(row, lon);
    this.squares.set(key, [...(this.squares.get(key) ?? []), node]);
    return node;
  }

  /**
   * The node of a truck that was at `from` a little earlier. It keeps to its node, then to known links, for as long
   * as it can: otherwise the noise in the fixes would fray each road into a braid. Trucks must come one after another.
   */
  move(truck: number, from: RoadNode, lat: number, lon: number): RoadNode {
    if (this.covers(from, lat, lon)) return from;
    let least = this.spacingDegrees * this.spacingDegrees;
    let taken: RoadLink | undefined;
    for (const link of from.links) {
      const squared = squaredDegrees(otherEnd(link, from), lat, lon);
      if (squared > least) continue;
      least = squared;
      taken = link;
    }
    taken ??= this.addLink(from, this.nodeAt(lat, lon));
    const last = taken.trucks.length - 1;
    if (last >= 0 && taken.trucks[last] === truck) taken.passes[last]++;
    else {
      taken.trucks.push(truck);
      taken.passes.push(1);
    }
    return otherEnd(taken, from);
  }

  private addLink(from: RoadNode, to: RoadNode): RoadLink {
    const link: RoadLink = { from, to, trucks: [], passes: [] };
    for (const links of [from.links, to.links, this.links]) links.push(link);
    return link;
  }

  private squareKey(row: number, lon: number): number {
    const cosLat = Math.cos(row * this.spacingDegrees * RADIANS_PER_DEGREE);
    return row * COLUMNS_PER_ROW + Math.round((lon * cosLat) / this.spacingDegrees);
  }
}

function squaredDegrees(node: RoadNode, lat: number, lon: number): number {
  return squaredHypot(lat - node.lat, degreesEast(node.lon, lon) * node.cosLat);
}
