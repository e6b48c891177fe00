import type { ROLES, users } from '@haulwatt/db';
import type { Placeholder } from 'drizzle-orm';

export type Role = (typeof ROLES)[number];

/** Who is asking. An administrator belongs to no operator, and everyone else to exactly one. */
export type Actor = {
  readonly userId: string;
  readonly name: string;
  readonly email: string;
  /** Present when they came by cookie, and not by API key. */
  readonly sessionId?: string;
} & (
  | { readonly role: 'admin'; readonly operatorId: null }
  | { readonly role: 'manager' | 'viewer'; readonly operatorId: string }
);

/** All that decides which rows an actor sees. In a prepared statement the operator is a placeholder. */
export type Standpoint =
  { readonly role: 'admin' } | { readonly role: 'manager' | 'viewer'; readonly operatorId: string | Placeholder };

export type User = Pick<typeof users.$inferSelect, 'id' | 'name' | 'email' | 'role' | 'operatorId' | 'createdAt'>;

export function actorOf({ id, name, email, role, operatorId }: Omit<User, 'createdAt'>): Actor {
  if (role === 'admin') return { userId: id, name, email, role, operatorId: null };
  if (operatorId === null) throw new Error(`A ${role} belongs to no operator.`);
  return { userId: id, name, email, role, operatorId };
}
