import { portalSettings, type Queryable } from '@haulwatt/db';

type PortalSettings = Omit<typeof portalSettings.$inferSelect, 'isOnlyRow'>;

export async function readPortalSettings(tx: Queryable): Promise<Partial<PortalSettings>> {
  const [settings] = await tx.select().from(portalSettings);
  return settings ?? {};
}

export async function changePortalSettings(tx: Queryable, change: Partial<PortalSettings>): Promise<void> {
  await tx.insert(portalSettings).values(change).onConflictDoUpdate({ target: portalSettings.isOnlyRow, set: change });
}
