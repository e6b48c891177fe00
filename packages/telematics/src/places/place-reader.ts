import { MICRODEGREES_PER_DEGREE, type Position } from '@haulwatt/domain';
import { cellAt, type Row } from '../tables/table.js';
import type { PositionFault, PositionReader } from './position-reader.js';

/** Reads where a trip starts or ends, from coordinates or from a name. */
export type PlaceReader = Pick<PositionReader, 'latMicrodegrees' | 'lonMicrodegrees' | 'read' | 'textOf'>;

export class TownReader implements PlaceReader {
  latMicrodegrees = 0;
  lonMicrodegrees = 0;

  constructor(
    private readonly column: number,
    private readonly findTown: (place: string) => Position | undefined,
  ) {}

  read(row: Row): PositionFault | undefined {
    const town = this.findTown(this.textOf(row));
    if (town === undefined) return 'badPosition';
    this.latMicrodegrees = Math.round(town.lat * MICRODEGREES_PER_DEGREE);
    this.lonMicrodegrees = Math.round(town.lon * MICRODEGREES_PER_DEGREE);
    return undefined;
  }

  textOf(row: Row): string {
    return cellAt(row, this.column);
  }
}
