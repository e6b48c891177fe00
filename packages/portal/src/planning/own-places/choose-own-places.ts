import { networkPlaces, PLACE_CHOICES, placeChoices, plans, type Queryable } from '@haulwatt/db';
import { parseInput } from '@haulwatt/domain';
import { kmBetween } from '@haulwatt/domain/distance';
import { someOf } from '@haulwatt/domain/wording';
import { MAX_FOUND_SITES } from '@haulwatt/network';
import { and, eq, inArray } from 'drizzle-orm';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.js';
import { found } from '../../core/access/refusals.js';
import { requireManager } from '../../core/access/rights.js';
import { type PlaceChoice, SAME_PLACE_KM } from '../../core/access/site-claims.js';
import { audit } from '../../core/audit/audit.js';
import { announceChange } from '../../core/audit/changes.js';
import { byId } from '../../core/lookups/lookup.js';
import type { Portal } from '../../core/portal.js';
import { includesPlace } from '../../fleet-data/networks/places.js';
import { notify } from '../../members/inbox/notify.js';
import { isCommitted, phaseName, readPlan } from '../plans/plan-state.js';
import { markStale } from '../plans/staleness.js';
import { phasesPath } from '../proposals/tell-of-phase.js';
import { barredSites } from '../solves/solve-inputs.js';
import { listOwnPlaces, type OwnPlace } from './read-own-places.js';

const schema = z.object({
  siteIds: z.array(z.string()).min(1, 'it names no place').max(MAX_FOUND_SITES),
  choice: z.enum(PLACE_CHOICES).nullish(),
});

const SUMMARIES = {
  released: (names: string) => `Released ${names}`,
  private: (names: string) => `Kept ${names} private`,
  none: (names: string) => `Left ${names} undecided`,
};

/** Releases own places, keeps them private, or with no choice takes back what was said. */
export async function chooseOwnPlaces({ db }: Portal, actor: Actor, input: z.input<typeof schema>): Promise<void> {
  const operatorId = requireManager(actor);
  const { siteIds, choice = null } = parseInput(schema, input, 'choice');
  await db.transaction(async (tx) => {
    // A solve that ends meanwhile either has stored its stations by now, or will find that the bars have changed.
    const locked = await tx.select({ id: plans.id }).from(plans).orderBy(plans.id).for('no key update');
    const own = byId(await listOwnPlaces({ db: tx }, actor));
    const places = [...new Set(siteIds)].map((id) => found(own.get(id), 'own place', 'siteIds'));
    const changed = places.filter((place) => place.choice !== choice);
    if (changed.length === 0) return;
    for (const place of changed) await saveChoice(tx, place, choice);
    const summary = SUMMARIES[choice ?? 'none'](someOf(changed.map(({ name }) => name)));
    await audit(tx, actor, { action: 'place.choose', summary, operatorId });
    // Rivals see a release wherever the place is a station that they have been shown.
    await announceChange(tx, { isForAll: changed.some(({ phaseIds }) => phaseIds.length > 0) });
    for (const { id } of locked) await outdatePlan(tx, id, operatorId);
  });
}

async function saveChoice(tx: Queryable, place: OwnPlace, choice: PlaceChoice | null): Promise<void> {
  const { id: siteId, operatorId, lat, lon } = place;
  const holders = tx
    .select({ id: networkPlaces.networkId })
    .from(networkPlaces)
    .where(eq(networkPlaces.siteId, siteId));
  const together = await tx
    .selectDistinct({ id: networkPlaces.siteId, lat: networkPlaces.lat, lon: networkPlaces.lon })
    .from(networkPlaces)
    .where(inArray(networkPlaces.networkId, holders));
  const neighbourIds = together
    .filter((site) => site.id !== siteId && kmBetween(site, place) <= SAME_PLACE_KM)
    .map(({ id }) => id);

  const ofOperator = eq(placeChoices.operatorId, operatorId);
  // What was said of a neighbour stays, but a bar on the yard must go for this place to be undecided.
  const replaced = (await tx.select().from(placeChoices).where(ofOperator))
    .filter((said) => kmBetween(said, place) <= SAME_PLACE_KM)
    .filter((said) => !neighbourIds.includes(said.siteId) || (choice === null && said.choice === 'private'))
    .map((said) => said.siteId);
  await tx.delete(placeChoices).where(and(ofOperator, inArray(placeChoices.siteId, replaced)));
  if (choice === null) return;
  await tx
    .insert(placeChoices)
    .values({ operatorId, siteId, lat, lon, choice, neighbourIds })
    .onConflictDoUpdate({ target: [placeChoices.operatorId, placeChoices.siteId], set: { choice, neighbourIds } });
}

/** A solution that builds on a barred site is stale. One that could now use a freed site is still sound. */
async function outdatePlan(tx: Queryable, planId: string, operatorId: string): Promise<void> {
  const plan = await readPlan(tx, planId);
  const barred = barredSites(plan);
  const first = plan.phases.find(
    (phase) => !isCommitted(phase) && phase.solution?.stations.some((station) => includesPlace(barred, station)),
  );
  if (first === undefined || first.isStale) return;
  await markStale(tx, planId, first.position);
  await notify(tx, {
    to: { admins: true },
    kind: 'place.private',
    title: `${phaseName(first)} of ${plan.name} must be solved again`,
    detail: 'It has a station at a place that its operator now keeps private.',
    path: phasesPath(planId),
    aboutOperatorId: operatorId,
  });
}
