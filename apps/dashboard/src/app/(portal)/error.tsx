'use client';

import type { ReactNode } from 'react';
import { Failure } from '@/ui/states';

export default function Crashed(): ReactNode {
  return (
    <div className="p-8">
      <Failure message="This screen could not be shown. Nothing was changed." retry={() => location.reload()} />
    </div>
  );
}
