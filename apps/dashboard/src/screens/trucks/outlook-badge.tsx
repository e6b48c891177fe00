import { Zap } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '@/ui/badge';
import { outlookName, type Truck } from './truck';

export function OutlookBadge({ truck }: { readonly truck: Truck }): ReactNode {
  const electric = Boolean(truck.outlook?.firstElectricPhase);
  const stuck = truck.outlook?.blocker?.kind === 'OUT_OF_RANGE';
  return (
    <Badge tone={electric ? 'info' : stuck ? 'warn' : 'neutral'} icon={electric ? Zap : undefined}>
      {outlookName(truck)}
    </Badge>
  );
}
