import { customType, timestamp, uuid } from 'drizzle-orm/pg-core';

// These return Drizzle's column builders, whose inferred types carry each column's name, default and nullability.

export const id = () => uuid('id').primaryKey().defaultRandom();

export const instant = <Name extends string>(name: Name) => timestamp(name, { withTimezone: true });

export const createdAt = () => instant('created_at').notNull().defaultNow();

export const bytes = customType<{ data: Buffer; driverData: Buffer }>({ dataType: () => 'bytea' });
