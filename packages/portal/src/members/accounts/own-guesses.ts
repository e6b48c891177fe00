import { ConflictError } from '../../core/access/refusals.js';
import type { OwnGuesses } from '../../core/portal.js';

/** How long a wrong password counts. */
export const SIGN_IN_WINDOW_MINUTES = 15;

/** Counts in this process, as the limits on signing in do. */
export function countOwnGuesses(attempts: number): OwnGuesses {
  const tries = new Map<string, number[]>();
  return async (userId, isRight) => {
    const recent = (tries.get(userId) ?? []).filter((atMs) => Date.now() - atMs < SIGN_IN_WINDOW_MINUTES * 60_000);
    if (recent.length >= attempts) {
      throw new ConflictError(
        `There have been too many wrong tries. Wait ${SIGN_IN_WINDOW_MINUTES} minutes and try again.`,
      );
    }
    // Counted beforehand, or many at once would all get through.
    tries.set(userId, [...recent, Date.now()]);
    if (!(await isRight())) return false;
    tries.delete(userId);
    return true;
  };
}
