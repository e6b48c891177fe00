import { hasEmbeddedDatabase, migrate, type OpenDatabase, openDatabase, safeMessage } from '@haulwatt/db';
import { InputError } from '@haulwatt/domain';
import type { Lifetime } from './lifetime.js';
import type { Settings } from './settings.js';

/** For commands that make no sense on a new, empty database. */
export function requireExistingDatabase({ database }: Settings): void {
  if ('dataDir' in database && !hasEmbeddedDatabase(database.dataDir)) {
    throw new InputError(
      `There is no portal in ${database.dataDir}: name its folder with --data-dir, or set DATABASE_URL.`,
    );
  }
}

export async function useMigratedDatabase(settings: Settings, { log, onStop }: Lifetime): Promise<OpenDatabase> {
  const database = await openDatabase(settings.database);
  onStop(database.close);
  const applied = await migrate(database.db).catch((error: unknown) => {
    throw new Error(`The database cannot be brought up to date: ${safeMessage(error)}.`);
  });
  if (applied > 0) log.info({ applied }, 'database migrated');
  return database;
}
