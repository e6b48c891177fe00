'use client';

import { Building2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useData } from '@/api/use-data';
import { StartedJob } from '@/jobs/started-job';
import { Page } from '@/shell/page';
import { useSession } from '@/shell/session';
import { list } from '@/text/format';
import { Card } from '@/ui/card';
import { Loaded } from '@/ui/loaded';
import { Empty } from '@/ui/states';
import { TextLink } from '@/ui/text-link';
import { AddOperator } from './add-operator';
import { OPERATORS, type Operator } from './operator';
import { OperatorCard } from './operator-card';

function Privacy({ rivals }: { readonly rivals: readonly Operator[] }): ReactNode {
  return (
    <div className="grid gap-5 md:grid-cols-2">
      <Card title="What the others see">
        <p className="text-muted">
          {rivals.length > 0 ? list(rivals.map(({ name }) => name)) : 'Other operators'} can see your fleets' names,
          thresholds and rounded shares, how many electric trucks you have, and which stations you use. They are not
          shown your trucks, routes, stops, km or dependency. A station at one of{' '}
          <TextLink href="/sites/">your own places</TextLink> shows only its town and a rough position, until you
          release it.
        </p>
        <p className="text-muted">
          {rivals.length === 1
            ? `Costs are not private between two operators. From its own part and the total, ${rivals[0]?.name} can work out your part, what you would pay alone, and roughly the energy that you draw from the stations. You can do the same.`
            : 'They are not shown your part of the cost, but each can work out what the rest pay and draw together. In a plan that you share with only one of them, that is your own part and energy, and what you would pay alone follows from it.'}
        </p>
      </Card>
      <Card title="If you leave">
        <p className="text-muted">
          Take your data with "Export all data", then ask the administrator to erase it. Your members, logs, tracks and
          routes are then gone for good. Stations that were committed stay.
        </p>
      </Card>
    </div>
  );
}

export function FleetsScreen(): ReactNode {
  const { isAdmin, me } = useSession();
  return (
    <Page
      title="Fleets"
      lead="An operator is a company. A fleet is a group of its trucks that has one threshold."
      actions={isAdmin && <AddOperator />}
    >
      <StartedJob doing="Erasing the operator" done="The operator and its data have been erased." />
      <Loaded from={useData(OPERATORS, {})}>
        {({ operators: { nodes } }) => (
          <>
            {nodes.length === 0 && (
              <Empty icon={Building2} title="No operators yet">
                Add each company that takes part, then invite its manager.
              </Empty>
            )}
            {nodes
              .filter(({ id }) => isAdmin || id === me.operator?.id)
              .map((operator) => (
                <OperatorCard key={operator.id} operator={operator} />
              ))}
            {!isAdmin && <Privacy rivals={nodes.filter(({ id }) => id !== me.operator?.id)} />}
          </>
        )}
      </Loaded>
    </Page>
  );
}
