import type { ReactNode } from 'react';
import { Entrance } from '@/screens/entry/entrance';

export default function NotFound(): ReactNode {
  return (
    <Entrance title="There is no such page">
      <a href="/" className="link">
        Go to the map
      </a>
    </Entrance>
  );
}
