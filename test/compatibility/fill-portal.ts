import { type Client, join, type TestPortal } from '../support/index.js';
import * as planning from '../support/planning.js';

const { mutate, succeeds } = planning;

/** Leaves something of everything that a portal stores. */
export async function fillPortal(portal: TestPortal, admin: Client): Promise<void> {
  const site = '{ name: "Hamnen, Göteborg", lat: 57.69, lon: 11.85, kind: CANDIDATE, costEur: 400000 }';
  await mutate(admin, `addListedSite(input: ${site})`, 'ListedSite { id }');
  const networkId = await planning.sampleNetwork(admin, { trucks: 4, days: 7 });
  const planId = await planning.addPlan(admin, networkId, [0.1, 0.4, 0.5]);
  await succeeds(admin, await planning.startSolve(admin, planId));
  const [fleet] = (await admin.query('{ fleets { nodes { id operator { id } } } }')).fleets.nodes;
  const manager = await join(portal, await planning.invite(admin, 'manager@example.com', 'MANAGER', fleet.operator.id));
  await planning.invite(admin, 'viewer@example.com', 'VIEWER', fleet.operator.id);
  await planning.newApiKey(admin);
  const [first, second, third] = (await planning.phasesOf(admin, planId)).map(({ id }) => id);
  const change = async (client: Client, name: string, id: string, more = ''): Promise<void> => {
    const { version } = (await admin.query(`{ phase(id: "${id}") { version } }`)).phase;
    await mutate(client, `${name}(id: "${id}", expectedVersion: ${version} ${more})`, 'Phase { id }');
  };
  for (const id of [first, second]) await change(admin, 'proposePhase', id);
  await change(manager, 'answerPhase', first, 'verdict: ACCEPT');
  await change(admin, 'commitPhase', first);
  await change(manager, 'answerPhase', second, 'verdict: OBJECT, comment: "För tidigt"');
  await mutate(
    manager,
    `requestThreshold(phaseId: "${second}", fleetId: "${fleet.id}", threshold: 0.2)`,
    'Phase { id }',
  );
  await mutate(admin, `scheduleSolve(phaseId: "${third}", at: "2099-01-01T00:00:00Z")`, 'Phase { id }');
  for (const kind of ['SIZING', 'COST_SPLIT']) {
    await succeeds(
      admin,
      await mutate(admin, `startAnalysis(input: { phaseId: "${second}", kind: ${kind} })`, 'Analysis { job { id } }'),
    );
  }
  await addTermsAndTours({ admin, manager }, { networkId, planId, phaseId: second });
  await planning.checksEnded(portal);
}

async function addTermsAndTours(
  { admin, manager }: Record<'admin' | 'manager', Client>,
  { networkId, planId, phaseId }: Record<'networkId' | 'planId' | 'phaseId', string>,
): Promise<void> {
  const dieselAt = (eur: number): string => `prices: [{ name: "dieselEurPerLitre", value: ${eur} }]`;
  await mutate(admin, `setTerms(planId: "${planId}", ${dieselAt(1.5)}, serviceLevel: 0.9)`, 'Plan { id }');
  await mutate(manager, `setOwnPrices(${dieselAt(1.8)})`, 'Done { ok }');
  await mutate(admin, `setAnswerBy(id: "${phaseId}", answerBy: "2099-06-01")`, 'Phase { id }');
  const { ownPlaces, trucks } = await manager.query('{ ownPlaces { site { id } } trucks { nodes { id } } }');
  await mutate(manager, `chooseOwnPlaces(siteIds: ["${ownPlaces[0].site.id}"], choice: RELEASED)`, 'Done { ok }');
  await mutate(
    manager,
    `setTruckPools(truckIds: ["${trucks.nodes[0].id}"], pool: "Tankbil")`,
    'TruckChange { __typename }',
  );
  const byTours = await planning.addPlan(admin, networkId, [0.1], '{ model: TOURS }');
  await succeeds(admin, await planning.startSolve(admin, byTours));
}
