import type { ReactNode } from 'react';
import { Legend } from '@/charts/legend';
import { Plot } from '@/charts/plot';
import { km } from '@/text/format';
import { isStranded, type Visit } from './route';

/** From one departure to the next arrival the range falls by a km for each km, until it is gone. */
function corners(visits: readonly Visit[]): (readonly [number, number])[] {
  return visits.flatMap((visit, index) => {
    const left = visits[index - 1]?.batteryOnDepartureKm ?? 0;
    const emptyAt = isStranded(visit) && left > 0 ? [[visit.km + visit.batteryOnArrivalKm, 0] as const] : [];
    return [
      ...emptyAt,
      [visit.km, Math.max(0, visit.batteryOnArrivalKm)],
      [visit.km, Math.max(0, visit.batteryOnDepartureKm)],
    ];
  });
}

export function BatteryCurve({
  visits,
  rangeKm,
}: {
  readonly visits: readonly Visit[];
  readonly rangeKm: number;
}): ReactNode {
  const fromKm = visits[0]?.km ?? 0;
  const toKm = Math.max(fromKm + 1, visits.at(-1)?.km ?? 0);
  const stranded = visits.flatMap((visit, index) =>
    isStranded(visit)
      ? [{ index, from: Math.max(visits[index - 1]?.km ?? fromKm, visit.km + visit.batteryOnArrivalKm), to: visit.km }]
      : [],
  );
  return (
    <div className="flex flex-col gap-2">
      <Plot
        label="Range left in the battery along the route"
        x={{ domain: [fromKm, toKm], format: km, labelWidth: 90, title: 'Distance driven' }}
        y={{ max: rangeKm, format: km }}
      >
        {({ x, y }) => {
          const line = corners(visits)
            .map(([along, left]) => `${x(along)},${y(left)}`)
            .join(' ');
          return (
            <>
              {stranded.map(({ index, from, to }) => (
                <rect
                  key={index}
                  x={x(from)}
                  width={Math.max(1, x(to) - x(from))}
                  y={y(rangeKm)}
                  height={y(0) - y(rangeKm)}
                  className="fill-new/45"
                  shapeRendering="crispEdges"
                />
              ))}
              <polygon points={`${x(fromKm)},${y(0)} ${line} ${x(toKm)},${y(0)}`} className="fill-accent/12" />
              <polyline points={line} fill="none" strokeWidth={1.5} strokeLinejoin="round" className="stroke-accent" />
            </>
          );
        }}
      </Plot>
      <Legend
        keys={[
          { label: 'Range left', colour: 'var(--accent)', shape: 'line' },
          { label: 'Battery empty', colour: 'var(--new)' },
        ]}
      />
    </div>
  );
}
