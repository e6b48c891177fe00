import { SECONDS_PER_DAY } from '@haulwatt/domain';
import type { OnFix } from './drive.js';

const encoder = new TextEncoder();

export const CSV_HEADER = 'vehicle_id,timestamp,latitude,longitude,ignition,source\n';

const ROW_END = { on: encoder.encode('on,synthetic\n'), off: encoder.encode('off,synthetic\n') };
const LONGEST_ROW_BYTES = 64;
const [ZERO, COMMA, POINT, COLON, LETTER_Z] = encoder.encode('0,.:Z');

/**
 * Collects rows as bytes. Strings would take several times as long, which tells at 60 million rows.
 * Sweden's latitudes and longitudes are all positive, with two digits before the point.
 */
export class CsvRows {
  private bytes = new Uint8Array(1 << 20);
  private readonly starts: number[] = [];
  private readonly times: number[] = [];
  private dateOf = { day: -1, text: new Uint8Array() };
  byteLength = 0;

  get rows(): number {
    return this.starts.length;
  }

  /** Gives the function that adds a row for this truck. */
  forTruck(id: string): OnFix {
    const rowStart = encoder.encode(`${id},`);
    return (seconds, lat, lon, ignition) => {
      if (this.byteLength + LONGEST_ROW_BYTES > this.bytes.length) this.grow();
      this.starts.push(this.byteLength);
      this.times.push(seconds);
      this.put(rowStart);
      this.putTime(seconds);
      this.putDegrees(lat);
      this.putDegrees(lon);
      this.put(ignition ? ROW_END.on : ROW_END.off);
    };
  }

  /** Hands over the rows so far, as they came. */
  take(): Uint8Array {
    const taken = this.bytes.slice(0, this.byteLength);
    this.clear();
    return taken;
  }

  /** Hands over the rows so far, earliest first. They must lie within a few days. */
  takeByTime(): Uint8Array {
    const { bytes, starts, times, byteLength, rows } = this;
    const rowBytes = (row: number): number => (row + 1 < rows ? starts[row + 1] : byteLength) - starts[row];
    const earliest = times.reduce((a, b) => Math.min(a, b), times[0] ?? 0);
    const latest = times.reduce((a, b) => Math.max(a, b), earliest);
    // A counting sort: where in the output each second's next row goes.
    const offsets = new Uint32Array(latest - earliest + 2);
    for (let row = 0; row < rows; row++) offsets[times[row] - earliest + 1] += rowBytes(row);
    for (let second = 1; second < offsets.length; second++) offsets[second] += offsets[second - 1];
    const sorted = new Uint8Array(byteLength);
    for (let row = 0; row < rows; row++) {
      let to = offsets[times[row] - earliest];
      for (let from = starts[row], end = from + rowBytes(row); from < end; from++) sorted[to++] = bytes[from];
      offsets[times[row] - earliest] = to;
    }
    this.clear();
    return sorted;
  }

  private clear(): void {
    this.byteLength = 0;
    this.starts.length = 0;
    this.times.length = 0;
  }

  private grow(): void {
    const larger = new Uint8Array(2 * this.bytes.length);
    larger.set(this.bytes);
    this.bytes = larger;
  }

  private put(text: Uint8Array): void {
    const { bytes, byteLength } = this;
    for (let index = 0; index < text.length; index++) bytes[byteLength + index] = text[index];
    this.byteLength += text.length;
  }

  /** Writes `value` in so many digits, then one more byte. */
  private putDigits(value: number, digits: number, after: number): void {
    const { bytes, byteLength } = this;
    for (let at = byteLength + digits - 1, left = value | 0; at >= byteLength; at--, left = (left / 10) | 0) {
      bytes[at] = ZERO + (left % 10);
    }
    bytes[byteLength + digits] = after;
    this.byteLength += digits + 1;
  }

  private putTime(seconds: number): void {
    const day = Math.floor(seconds / SECONDS_PER_DAY);
    if (day !== this.dateOf.day) {
      this.dateOf = { day, text: encoder.encode(new Date(seconds * 1000).toISOString().slice(0, 11)) };
    }
    const ofDay = (seconds - day * SECONDS_PER_DAY) | 0;
    this.put(this.dateOf.text);
    this.putDigits(ofDay / 3600, 2, COLON);
    this.putDigits((ofDay % 3600) / 60, 2, COLON);
    this.putDigits(ofDay % 60, 2, LETTER_Z);
    this.bytes[this.byteLength++] = COMMA;
  }

  private putDegrees(degrees: number): void {
    const units = Math.round(degrees * 100_000) | 0;
    this.putDigits(units / 100_000, 2, POINT);
    this.putDigits(units % 100_000, 5, COMMA);
  }
}
