import { SECONDS_PER_DAY } from '@haulwatt/domain';
import { dayNumber } from './date.js';

const [ZERO, DASH, COLON, POINT, PLUS, SPACE, T, Z] = [...'0-:.+ TZ'].map((character) => character.charCodeAt(0));

/** Far enough below zero to show in any sum of the fields. */
const NOT_DIGITS = -1e6;

function twoDigits(text: string, index: number): number {
  const tens = text.charCodeAt(index) - ZERO;
  const ones = text.charCodeAt(index + 1) - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : NOT_DIGITS;
}

/** Reads the commonest form of time, `2024-02-05T06:01:00+01:00` and its close kin, without allocating. */
export class IsoTimeParser {
  /** Of the last time parsed; NaN if it had no zone. */
  offsetSeconds = Number.NaN;
  #dateKey = -1;
  #day = Number.NaN;

  /** The wall clock as seconds since 1970, or NaN for any other form. */
  parse(text: string): number {
    if (text.length < 19 || text.charCodeAt(4) !== DASH || text.charCodeAt(7) !== DASH) return Number.NaN;
    const joint = text.charCodeAt(10);
    if ((joint !== T && joint !== SPACE) || text.charCodeAt(13) !== COLON || text.charCodeAt(16) !== COLON) {
      return Number.NaN;
    }
    const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
    const month = twoDigits(text, 5);
    const day = twoDigits(text, 8);
    const hour = twoDigits(text, 11);
    const minute = twoDigits(text, 14);
    const second = twoDigits(text, 17);
    if ((year | month | day | hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 59) return Number.NaN;
    if (!this.#parseZone(text)) return Number.NaN;
    const dateKey = (year * 100 + month) * 100 + day;
    if (dateKey !== this.#dateKey) {
      this.#dateKey = dateKey;
      this.#day = dayNumber(year, month, day);
    }
    return this.#day * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second;
  }

  #parseZone(text: string): boolean {
    const { length } = text;
    let index = 19;
    if (index < length && text.charCodeAt(index) === POINT) {
      do index++;
      while (index < length && text.charCodeAt(index) >= ZERO && text.charCodeAt(index) <= ZERO + 9);
    }
    this.offsetSeconds = index === length ? Number.NaN : 0;
    if (index === length) return true;
    const sign = text.charCodeAt(index);
    if (index + 1 === length) return sign === Z;
    if (index + 6 !== length || (sign !== PLUS && sign !== DASH) || text.charCodeAt(index + 3) !== COLON) return false;
    const minutes = twoDigits(text, index + 1) * 60 + twoDigits(text, index + 4);
    this.offsetSeconds = (sign === PLUS ? 60 : -60) * minutes;
    return minutes >= 0;
  }
}
