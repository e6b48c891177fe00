import { type ReactNode, useState } from 'react';
import { graphql } from '@/api/graphql';
import { useData } from '@/api/use-data';
import { ROLE_NAMES, type Role } from '@/text/roles';
import { byName, FieldRow, optionsOf, Select } from '@/ui/fields';
import type { Values } from '@/ui/form';
import { Loaded } from '@/ui/loaded';

const OPERATOR_NAMES = graphql(`query OperatorNames { operators(first: 500) { nodes { id name } } }`);

const RIGHTS = {
  ADMIN: "Sees every operator's data, and makes the plans.",
  MANAGER: 'Uploads logs, sets ranges and bases, and answers proposals.',
  VIEWER: 'Reads, and changes nothing.',
};

export function roleFrom({ choice, optional }: Values): { role: Role; operatorId: string | null } {
  return { role: choice('role', ROLE_NAMES), operatorId: optional('operator') };
}

export function RoleFields({
  role: initial = 'MANAGER',
  operatorId = '',
}: {
  readonly role?: Role;
  readonly operatorId?: string;
}): ReactNode {
  const [role, setRole] = useState(initial);
  return (
    <Loaded from={useData(OPERATOR_NAMES, {})}>
      {({ operators }) => (
        <FieldRow>
          <Select
            label="Role"
            name="role"
            options={optionsOf(ROLE_NAMES)}
            value={role}
            onChange={setRole}
            hint={RIGHTS[role]}
          />
          {role !== 'ADMIN' && (
            <Select
              label="Operator"
              name="operator"
              required
              options={[{ value: '', label: 'Choose an operator' }, ...byName(operators.nodes)]}
              defaultValue={operatorId}
              hint={
                operators.nodes.length === 0
                  ? 'Add an operator first, under Fleets.'
                  : 'Whose private data they will see.'
              }
            />
          )}
        </FieldRow>
      )}
    </Loaded>
  );
}
