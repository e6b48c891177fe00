import { InputError } from '@haulwatt/domain';

const UNIQUE_VIOLATION = '23505';

/** Leaves it to the unique index, which also decides between two who ask at the same moment. */
export async function withUniqueName<Result>(write: Promise<Result>, what: string, field = 'name'): Promise<Result> {
  try {
    return await write;
  } catch (error) {
    const cause = error instanceof Error ? error.cause : undefined;
    if (cause instanceof Error && 'code' in cause && cause.code === UNIQUE_VIOLATION) {
      throw new InputError(`Another ${what} has that name already.`, field);
    }
    throw error;
  }
}
