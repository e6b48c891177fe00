import { Building2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { nextPath, type Settings } from '@/api/account-routes';
import { Button } from '@/ui/button';

interface SingleSignOnProps {
  readonly provider: NonNullable<Settings['singleSignOn']>;
  readonly hint?: string;
}

export function SingleSignOn({ provider: { name, url }, hint }: SingleSignOnProps): ReactNode {
  function begin(): void {
    // After a failure, the provider would go on vouching for the account that was turned away.
    const afresh = new URLSearchParams(location.search).has('failure');
    location.assign(`${url}?${new URLSearchParams({ next: nextPath(), afresh: String(afresh) })}`);
  }
  return (
    <div className="flex flex-col gap-2 border-t pt-5">
      <Button icon={Building2} onClick={begin}>
        <span className="truncate">Continue with {name}</span>
      </Button>
      {hint && <p className="text-xs text-muted wrap-anywhere">{hint}</p>}
    </div>
  );
}
