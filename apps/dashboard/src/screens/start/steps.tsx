import type { ReactNode } from 'react';
import { graphql, type ResultOf } from '@/api/graphql';
import { AddOperator } from '@/screens/fleets/add-operator';
import { Invite } from '@/screens/members/issue-link';
import { BuildNetwork } from '@/screens/networks/build-network';
import { isSettled } from '@/screens/phases/workflow';
import { NewPlan } from '@/screens/plans/new-plan';
import { list } from '@/text/format';
import { LinkButton, type Look } from '@/ui/button';

export const PROGRESS = graphql(`
  query Progress {
    operators(first: 500) { nodes { id name fleets { truckCount } } }
    members { operator { id } }
    invitations { operator { id } }
    networks { nodes { isReady } }
    currentPlan { phases { status } }
  }
`);

interface Step {
  readonly title: string;
  readonly advice: string;
  readonly done: boolean;
  /** How it stands, where "done" does not say enough. */
  readonly state?: string;
  /** Left out until the step can be taken. */
  readonly action?: ReactNode;
}

function named(lead: string, operators: readonly { name: string }[]): string | undefined {
  return operators.length > 0 ? `${lead} ${list(operators.map(({ name }) => name))}.` : undefined;
}

function toneFor(done: boolean): Look['tone'] {
  return done ? 'plain' : 'primary';
}

export function stepsOf({
  operators: { nodes: operators },
  members,
  invitations,
  networks,
  currentPlan,
}: ResultOf<typeof PROGRESS>): Step[] {
  const uninvited = operators.filter(
    ({ id }) => ![...members, ...invitations].some(({ operator }) => operator?.id === id),
  );
  const withoutLogs = operators.filter(({ fleets }) => !fleets.some(({ truckCount }) => truckCount));
  const hasOperators = operators.length > 0;
  const invited = hasOperators && uninvited.length === 0;
  const logsAreIn = hasOperators && withoutLogs.length === 0;
  const hasNetwork = networks.nodes.some(({ isReady }) => isReady);
  const committed = Boolean(currentPlan?.phases.some(isSettled));
  return [
    {
      title: 'Add the operators',
      advice: 'One for each company that will share the stations.',
      done: hasOperators,
      state: named('Added:', operators),
      action: <AddOperator tone={toneFor(hasOperators)} />,
    },
    {
      title: 'Invite their managers',
      advice: "Each sees its own trucks and routes, and never a rival's.",
      done: invited,
      state: named('Nobody is invited yet from', uninvited),
      action: hasOperators && <Invite tone={toneFor(invited)} />,
    },
    {
      title: 'Get the logs in',
      advice: 'Managers upload their own GPS logs, or you do it for them. Several weeks make a steadier plan.',
      done: logsAreIn,
      state: named('No logs yet from', withoutLogs),
      action: hasOperators && <LinkButton href="/imports/">Upload logs</LinkButton>,
    },
    {
      title: 'Build a network',
      advice: 'It finds the sites where a station could go, from where the trucks stop.',
      done: hasNetwork,
      action: withoutLogs.length < operators.length && <BuildNetwork tone={toneFor(hasNetwork)} />,
    },
    {
      title: 'Make a plan',
      advice: 'Choose its aim: to save the most, to reach an electric share, or to build the fewest stations.',
      done: currentPlan !== null,
      action: hasNetwork && <NewPlan tone={toneFor(currentPlan !== null)} />,
    },
    {
      title: 'Solve, propose and commit',
      advice: 'Check the prices, and solve. The operators answer your proposal, and you commit the phase.',
      done: committed,
      action: currentPlan && (
        <LinkButton tone={toneFor(committed)} href="/phases/">
          Go to the phases
        </LinkButton>
      ),
    },
  ];
}
