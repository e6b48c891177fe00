import { max } from 'd3-array';
import type { ReactNode } from 'react';
import { km } from '@/text/format';
import { Legend } from './legend';
import { Plot, slots } from './plot';

interface TruckDays {
  readonly id: string;
  readonly name: string;
  readonly minKm: number;
  readonly lowerQuartileKm: number;
  readonly medianKm: number;
  readonly upperQuartileKm: number;
  readonly maxKm: number;
  readonly rangeKm: number;
  readonly electric: boolean;
}

/** Each truck's driving days as a box, shortest median first, against the range that it has. */
export function BoxPlot({ trucks }: { readonly trucks: readonly TruckDays[] }): ReactNode {
  const boxes = trucks.toSorted((a, b) => a.medianKm - b.medianKm);
  const highest = max(boxes, (box) => Math.max(box.maxKm, box.rangeKm)) ?? 0;
  return (
    <div className="flex flex-col gap-2">
      <Plot
        label="Daily distance of each truck against its range"
        x={slots(boxes.map((box) => box.name))}
        y={{ max: highest, format: km }}
        height={300}
      >
        {({ x, y }) => {
          const step = Math.min(40, x(1) - x(0));
          const half = step * 0.32;
          return boxes.map((box, index) => (
            <g
              key={box.id}
              transform={`translate(${x(index)})`}
              className={box.electric ? 'text-accent' : 'text-diesel'}
            >
              <title>{`${box.name}: median day ${km(box.medianKm)}, longest ${km(box.maxKm)}, range ${km(box.rangeKm)}`}</title>
              <line y1={y(box.minKm)} y2={y(box.maxKm)} stroke="currentColor" />
              <rect
                x={-half}
                width={2 * half}
                y={y(box.upperQuartileKm)}
                height={y(box.lowerQuartileKm) - y(box.upperQuartileKm)}
                rx={1.5}
                fill="currentColor"
              />
              <line
                x1={-half}
                x2={half}
                y1={y(box.medianKm)}
                y2={y(box.medianKm)}
                strokeWidth={2}
                className="stroke-ink"
              />
              <line
                x1={-step / 2}
                x2={step / 2}
                y1={y(box.rangeKm)}
                y2={y(box.rangeKm)}
                strokeWidth={2.5}
                className="stroke-new"
              />
            </g>
          ));
        }}
      </Plot>
      <Legend
        keys={[
          { label: 'Most or all of its km go electric', colour: 'var(--accent)' },
          { label: 'Most or all stay diesel', colour: 'var(--diesel)' },
          { label: 'Median day', colour: 'var(--ink)', shape: 'line' },
          { label: 'Usable range', colour: 'var(--new)', shape: 'line' },
        ]}
      />
    </div>
  );
}
