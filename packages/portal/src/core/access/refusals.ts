import { InputError } from '@haulwatt/domain';

/** Also thrown for what belongs to another operator, in the very same words. */
export class NotFoundError extends InputError {
  override readonly name: string = 'NotFoundError';

  constructor(what: string, field?: string) {
    super(`There is no such ${what}.`, field);
  }
}

/** The request is sound, but things are not as it assumes: someone else came first, or a step is missing. */
export class ConflictError extends InputError {
  override readonly name: string = 'ConflictError';
}

/** The caller's role may not do this, to anything. */
export class ForbiddenError extends Error {
  override readonly name: string = 'ForbiddenError';
}

export interface Refusal {
  readonly code: 'BAD_INPUT' | 'NOT_FOUND' | 'FORBIDDEN' | 'CONFLICT';
  readonly message: string;
  readonly field?: string;
}

/** What to tell the caller of an expected failure. Any other error is a fault, and its text is not for them. */
export function refusalOf(error: unknown): Refusal | undefined {
  if (error instanceof ForbiddenError) return { code: 'FORBIDDEN', message: error.message };
  if (!(error instanceof InputError)) return undefined;
  const code = error instanceof NotFoundError ? 'NOT_FOUND' : error instanceof ConflictError ? 'CONFLICT' : 'BAD_INPUT';
  return { code, message: error.message, field: error.field };
}

export function found<Value>(value: Value | undefined, what: string, field?: string): Value {
  if (value === undefined) throw new NotFoundError(what, field);
  return value;
}
