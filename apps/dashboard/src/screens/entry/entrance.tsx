import type { ReactNode } from 'react';
import { Logo } from '@/shell/logo';

const STATIONS = [
  [70, 250],
  [170, 190],
  [300, 170],
  [420, 80],
  [250, 280],
] as const;

function Emblem(): ReactNode {
  return (
    <svg
      aria-hidden="true"
      viewBox="0 0 520 340"
      fill="none"
      strokeLinecap="round"
      strokeLinejoin="round"
      className="w-full max-w-lg"
    >
      <path
        d="M20 130 170 190 200 60 330 20M300 170 400 230 500 210M400 230 380 320M200 60 300 170M420 80 500 40M70 250 30 320"
        stroke="#33445c"
        strokeWidth="3"
      />
      <path d="M70 250 170 190 300 170 420 80M170 190 250 280 300 170" stroke="#56a8ff" strokeWidth="6" />
      {STATIONS.map(([x, y]) => (
        <circle
          key={x}
          cx={x}
          cy={y}
          r="11"
          fill={x === 420 ? '#ffb938' : '#e8edf4'}
          stroke="#0e1a2b"
          strokeWidth="5"
        />
      ))}
      <circle cx="400" cy="230" r="8" fill="#0e1a2b" stroke="#9dabbe" strokeWidth="2" strokeDasharray="3 4" />
    </svg>
  );
}

/** The frame of the screens that come before signing in. */
export function Entrance({ title, children }: { readonly title: string; readonly children: ReactNode }): ReactNode {
  return (
    <div className="flex min-h-dvh flex-col lg:flex-row">
      <header className="flex flex-col justify-between gap-8 bg-rail p-4 text-white lg:w-[45%] lg:p-12">
        <Logo />
        <div className="max-lg:hidden">
          <Emblem />
        </div>
        <div className="max-w-md max-lg:hidden">
          <p className="text-3xl font-semibold tracking-tight">Share the chargers. Keep your routes to yourself.</p>
          <p className="mt-3 text-base text-slate-300">
            The fewest stations that let every fleet drive its agreed share on batteries, phase by phase.
          </p>
        </div>
      </header>
      <main className="flex flex-1 justify-center bg-surface px-5 py-10 lg:items-center">
        <div className="flex w-full max-w-sm flex-col gap-5">
          <h1 className="text-2xl font-semibold tracking-tight">{title}</h1>
          {children}
        </div>
      </main>
    </div>
  );
}
