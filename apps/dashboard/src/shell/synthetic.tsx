import { FlaskConical } from 'lucide-react';
import { createContext, type ReactNode, use } from 'react';
import { Badge } from '@/ui/badge';
import { useSession } from './session';

/** Set by a screen about one plan, network or import, which may be real in a portal that also holds synthetic data. */
export const Synthetic = createContext<boolean | undefined>(undefined);

export function useSynthetic(): boolean {
  const { synthetic } = useSession();
  return use(Synthetic) ?? synthetic;
}

export function SyntheticBadge(): ReactNode {
  if (!useSynthetic()) return null;
  return (
    <Badge tone="warn" icon={FlaskConical}>
      Synthetic data
    </Badge>
  );
}
