import { type ScaleLinear, scaleLinear } from 'd3-scale';
import type { ReactNode } from 'react';
import { useWidth } from './use-width';

interface Scales {
  readonly x: ScaleLinear<number, number>;
  readonly y: ScaleLinear<number, number>;
}

interface XAxis {
  readonly domain: readonly [number, number];
  readonly format: (value: number) => string;
  /** Where the labels may go. Left out, they go at round numbers. */
  readonly ticks?: readonly number[];
  readonly title?: string;
  /** The room that one label needs. */
  readonly labelWidth?: number;
}

export interface YAxis {
  /** 0 unless given. */
  readonly min?: number;
  readonly max: number;
  readonly format: (value: number) => string;
  readonly whole?: boolean;
}

interface PlotProps {
  /** What the chart shows, for those who cannot see it. */
  readonly label: string;
  readonly x: XAxis;
  readonly y: YAxis;
  readonly height?: number;
  readonly children: (scales: Scales) => ReactNode;
}

const CHARACTER_WIDTH = 6.5;

/** The frame of every chart: a y axis through zero with its grid, and an x axis with as many labels as fit. */
export function Plot({ label, x: xAxis, y: yAxis, height = 240, children }: PlotProps): ReactNode {
  const [ref, measured] = useWidth();
  const width = measured || 600;
  const bottom = height - (xAxis.title ? 42 : 24);
  const y = scaleLinear([yAxis.min ?? 0, yAxis.max || (yAxis.min ? 0 : 1)], [bottom, 14]).nice(4);
  const yTicks = y.ticks(4).filter((tick) => !yAxis.whole || Number.isInteger(tick));
  const left = 12 + CHARACTER_WIDTH * Math.max(...yTicks.map((tick) => yAxis.format(tick).length));
  const x = scaleLinear(xAxis.domain, [left, width - 20]);
  const room = Math.max(2, Math.floor((width - left) / (xAxis.labelWidth ?? 64)));
  const offered = xAxis.ticks ?? x.ticks(Math.min(room, 8));
  const xTicks = offered.filter((_, index) => index % Math.ceil(offered.length / room) === 0);
  return (
    <div ref={ref} className="min-w-0">
      <svg
        role="img"
        aria-label={label}
        viewBox={`0 0 ${width} ${height}`}
        className="w-full fill-muted text-[11px] tabular-nums"
      >
        {yTicks.map((tick) => (
          <g key={tick} transform={`translate(0 ${y(tick)})`}>
            <line x1={left} x2={width - 20} className={tick === 0 ? 'stroke-edge' : 'stroke-line'} />
            <text x={left - 8} dy="0.32em" textAnchor="end">
              {yAxis.format(tick)}
            </text>
          </g>
        ))}
        {xTicks.map((tick) => (
          <text key={tick} x={x(tick)} y={bottom + 17} textAnchor="middle">
            {xAxis.format(tick)}
          </text>
        ))}
        <text x={(left + width) / 2} y={height - 4} textAnchor="middle">
          {xAxis.title}
        </text>
        {children({ x, y })}
      </svg>
    </div>
  );
}

/** An x axis with one slot for each name, at 0, 1, 2 and so on. */
export function slots(names: readonly string[], title?: string): XAxis {
  return {
    domain: [-0.5, names.length - 0.5],
    ticks: names.map((_, index) => index),
    format: (index) => names[index] ?? '',
    labelWidth: 10 + CHARACTER_WIDTH * Math.max(0, ...names.map((name) => name.length)),
    title,
  };
}
