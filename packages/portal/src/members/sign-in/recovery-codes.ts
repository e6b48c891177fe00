import { randomInt } from 'node:crypto';

const CODE_COUNT = 10;
const HALF_LENGTH = 5;
/** None of these can be taken for another on paper. */
const CHARACTERS = 'abcdefghjkmnpqrstuvwxyz23456789';

export function newRecoveryCodes(): string[] {
  const text = (): string =>
    Array.from({ length: 2 * HALF_LENGTH }, () => CHARACTERS[randomInt(CHARACTERS.length)]).join('');
  return Array.from({ length: CODE_COUNT }, () => asRecoveryCode(text()));
}

/** As it was issued, however it was typed. */
export function asRecoveryCode(typed: string): string {
  const text = typed.toLowerCase().replace(/[\s-]/g, '');
  return `${text.slice(0, HALF_LENGTH)}-${text.slice(HALF_LENGTH)}`;
}
