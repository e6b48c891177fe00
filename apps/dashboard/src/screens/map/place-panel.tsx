import { X } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { setView } from '@/shell/view';
import { IconButton } from '@/ui/button';

interface PlacePanelProps {
  readonly kind: 'Station' | 'Depot';
  readonly name: string;
  readonly note: string;
  readonly children: ReactNode;
}

/** The frame for the details of the place that is chosen on the map. */
export function PlacePanel({ kind, name, note, children }: PlacePanelProps): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  // On a phone the panel is below the map, and for the keyboard it comes after every other pin.
  useEffect(() => heading.current?.focus(), []);
  return (
    <section aria-label={kind} className="space-y-3 bg-canvas">
      <div className="flex items-start justify-between gap-2">
        <div className="min-w-0">
          <h2
            ref={heading}
            tabIndex={-1}
            className="scroll-mb-56 text-base font-semibold tracking-tight outline-none wrap-anywhere"
          >
            {name}
          </h2>
          <p className="text-xs text-muted">{note}</p>
        </div>
        <IconButton
          icon={X}
          label={`Hide this ${kind.toLowerCase()}'s details`}
          onClick={() => setView({ station: null })}
        />
      </div>
      {children}
    </section>
  );
}
