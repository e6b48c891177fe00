import { FlaskConical } from 'lucide-react';
import { type ReactNode, use } from 'react';
import { Badge } from '@/ui/badge';
import { SyntheticContext } from '@/ui/synthetic-context';

/** For a screen about one plan, network or import, which may be real in a portal that also holds synthetic data. */
export function Synthetic({ value, children }: { readonly value?: boolean; readonly children: ReactNode }): ReactNode {
  const around = use(SyntheticContext);
  return <SyntheticContext value={value ?? around}>{children}</SyntheticContext>;
}

export function SyntheticBadge(): ReactNode {
  if (!use(SyntheticContext)) return null;
  return (
    <Badge tone="warn" icon={FlaskConical}>
      Synthetic data
    </Badge>
  );
}
