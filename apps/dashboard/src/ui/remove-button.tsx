import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from './button';
import { FormDialog } from './dialog';
import type { Values } from './form';

interface RemoveButtonProps {
  readonly verb: 'Delete' | 'Remove' | 'Revoke';
  readonly what: string;
  readonly consequence: string;
  readonly remove: (values: Values) => unknown;
  readonly children?: ReactNode;
}

/** Asks before it takes something away. */
export function RemoveButton({ verb, what, consequence, remove, children }: RemoveButtonProps): ReactNode {
  return (
    <FormDialog
      trigger={<IconButton icon={Trash2} label={`${verb} ${what}`} />}
      title={`${verb} ${what}?`}
      description={consequence}
      submit={verb}
      submitTone="danger"
      onSubmit={remove}
    >
      {children}
    </FormDialog>
  );
}
