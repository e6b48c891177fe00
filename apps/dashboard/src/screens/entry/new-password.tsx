import type { ReactNode } from 'react';
import { Input } from '@/ui/fields';

export function NewPassword(): ReactNode {
  return (
    <Input
      label="New password"
      name="password"
      type="password"
      autoComplete="new-password"
      required
      minLength={10}
      hint="At least 10 characters, and not a common one. A few unrelated words are best."
    />
  );
}
