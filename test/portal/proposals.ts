// Steps that the tests of notices and of agreement share.
import { type Client, type Data, until } from '../support/index.js';
import { act, advance, asItIs, createPlan, solve } from './steps.js';

export const inbox = async (member, about = '') =>
  (await member.query('{ notices { nodes { id kind title detail path isRead } } }')).notices.nodes.filter(({ title }) =>
    title.includes(about),
  );
export const kinds = async (member, about) => (await inbox(member, about)).map(({ kind }) => kind).reverse();
export const heard = (member, about, kind) =>
  until(async () => (await inbox(member, about)).find((notice) => notice.kind === kind));
export const answer = async ({ manager }, id, verdict, comment?) =>
  act(manager, 'answerPhase', { ...(await asItIs(manager, id)), verdict, comment });

/** Gives what makes a plan on the network: solved, with so many of its phases proposed. */
export function plansOn(admin: Client, network: Data): (...args: Data[]) => Promise<Data> {
  return async (name, proposed, thresholds = [0.3, 0.6, 0.7], more = {}) => {
    const plan = await createPlan(admin, network.id, thresholds, { name, ...more });
    await solve(admin, plan.id);
    for (const id of plan.phaseIds.slice(0, proposed)) await advance(admin, id, 'proposePhase');
    return plan;
  };
}
