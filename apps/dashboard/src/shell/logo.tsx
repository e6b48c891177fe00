import { Zap } from 'lucide-react';
import type { ReactNode } from 'react';

export function Logo(): ReactNode {
  return (
    <span className="inline-flex items-center gap-2.5 text-[17px] font-semibold tracking-tight">
      <span className="grid size-7 place-items-center rounded-lg bg-[#0a62c2]">
        <Zap className="size-4 fill-[#ffc24d]" strokeWidth={0} />
      </span>
      Haulwatt
    </span>
  );
}
