import clsx from 'clsx';
import type { ReactNode } from 'react';

const FLEET_COLOURS = 6;

export function fleetColour(index: number): string {
  return `var(--fleet-${Math.max(0, index) % FLEET_COLOURS})`;
}

const SHAPES = {
  box: 'size-2.5 rounded-xs bg-current',
  frame: 'size-2.5 rounded-xs border-2 border-current',
  dot: 'size-2.5 rounded-full bg-current',
  ring: 'size-2.5 rounded-full border-2 border-current',
  line: 'h-[3px] w-4 rounded-full bg-current',
  dash: 'w-4 border-t-2 border-dashed border-current',
  tick: 'h-3 w-0.5 bg-current',
};

export interface Key {
  readonly label: string;
  readonly colour: string;
  readonly shape?: keyof typeof SHAPES;
}

export function Swatch({ colour, shape = 'box' }: Omit<Key, 'label'>): ReactNode {
  return <span className={clsx('inline-block shrink-0', SHAPES[shape])} style={{ color: colour }} />;
}

export function Legend({
  keys,
  children,
}: {
  readonly keys: readonly Key[];
  readonly children?: ReactNode;
}): ReactNode {
  return (
    <ul aria-label="Legend" className="flex flex-wrap gap-x-4 gap-y-1.5 text-xs text-muted">
      {children}
      {keys.map(({ label, ...swatch }) => (
        <li key={label} className="flex items-center gap-1.5">
          <Swatch {...swatch} />
          {label}
        </li>
      ))}
    </ul>
  );
}
