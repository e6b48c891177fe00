import { createHash, randomBytes } from 'node:crypto';
import { type Queryable, secrets } from '@haulwatt/db';
import { eq } from 'drizzle-orm';

export function randomToken(): string {
  return randomBytes(32).toString('base64url');
}

/** Only this is stored. A token is far too random to be guessed, so a fast hash is enough. */
export function hashOf(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}

/** Made on first use, and shared by every process. No backup holds it, so a restored portal makes a new one. */
export async function cookieSecret(db: Queryable): Promise<string> {
  await db.insert(secrets).values({ name: 'cookie', value: randomToken() }).onConflictDoNothing();
  const [secret] = await db.select().from(secrets).where(eq(secrets.name, 'cookie'));
  if (secret === undefined) throw new Error('The cookie secret was not stored.');
  return secret.value;
}
