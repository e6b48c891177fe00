import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { change } from '@/api/change';
import { Button, type Look } from '@/ui/button';
import { FormDialog } from '@/ui/dialog';
import { Input } from '@/ui/fields';
import { CREATE_OPERATOR } from './mutations';

export function AddOperator({ tone = 'primary' }: Look): ReactNode {
  return (
    <FormDialog
      trigger={
        <Button tone={tone} icon={Plus}>
          Add an operator
        </Button>
      }
      title="Add an operator"
      description="A company that takes part. It starts with one fleet of the same name."
      submit="Add operator"
      onSubmit={({ text }) => change(CREATE_OPERATOR, { name: text('name') })}
    >
      <Input label="Company name" name="name" required />
    </FormDialog>
  );
}
