/** Keys of PostgreSQL's advisory locks, chosen to stay clear of other software's. */
export const LOCKS = {
  migration: 0x4857_0001,
  embeddedServerInUse: 0x4857_0002,
} as const;
