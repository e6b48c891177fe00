import { Truck } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSession } from '@/shell/session';
import { LinkButton } from '@/ui/button';
import { Empty } from '@/ui/states';

export function NoTrucks(): ReactNode {
  const action = useSession().canEdit && (
    <LinkButton tone="primary" href="/imports/">
      Upload logs
    </LinkButton>
  );
  return (
    <Empty icon={Truck} title="No trucks yet" action={action}>
      Trucks show here by themselves once their logs have been imported.
    </Empty>
  );
}
