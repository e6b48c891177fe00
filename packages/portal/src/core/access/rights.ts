import type { Actor } from './actor.js';
import { ForbiddenError } from './refusals.js';

export function requireAdmin(actor: Actor): void {
  if (actor.role !== 'admin') throw new ForbiddenError('Only an administrator may do this.');
}

/** An administrator or a manager. Which data they may change is what they may see as their own. */
export function requireEditor(actor: Actor): void {
  if (actor.role === 'viewer') throw new ForbiddenError('A viewer may only read.');
}

/** Only an operator speaks for itself. Gives its id. */
export function requireManager(actor: Actor): string {
  if (actor.role !== 'manager') throw new ForbiddenError("Only an operator's manager may do this.");
  return actor.operatorId;
}
