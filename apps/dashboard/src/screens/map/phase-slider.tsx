import clsx from 'clsx';
import { Pause, Play } from 'lucide-react';
import { Slider } from 'radix-ui';
import { type ReactNode, useEffect, useState } from 'react';
import { electricTrucksIn, type Phase } from '@/plan/plan';
import { builtCountOf } from '@/plan/stations';
import { setView } from '@/shell/view';
import { count, day } from '@/text/format';
import { IconButton } from '@/ui/button';

const STEP_MS = 1400;
const MOST_LABELS = 6;

export function PhaseSlider({
  phases,
  phase,
}: {
  readonly phases: readonly Phase[];
  readonly phase: Phase;
}): ReactNode {
  const [playing, setPlaying] = useState(false);
  const index = phases.indexOf(phase);
  const next = phases[index + 1]?.position;

  useEffect(() => {
    if (!playing) return;
    const timer = setTimeout(() => (next === undefined ? setPlaying(false) : setView({ phase: next })), STEP_MS);
    return () => clearTimeout(timer);
  }, [playing, next]);

  function show(place = 0): void {
    setView({ phase: phases[place]?.position });
  }

  function play(): void {
    if (!playing && next === undefined) show(0);
    setPlaying(!playing);
  }

  if (phases.length < 2) return null;
  const countsStations = phases.every((each) => builtCountOf(each) > 0);
  const halfStep = `${50 / phases.length}%`;
  return (
    <div className="flex items-start gap-1 border-t bg-surface px-4 py-3">
      <IconButton
        tone="plain"
        icon={playing ? Pause : Play}
        label={playing ? 'Pause' : 'Play the phases'}
        onClick={play}
      />
      <div className="min-w-0 flex-1">
        <Slider.Root
          className="relative flex h-8 cursor-pointer touch-none items-center select-none"
          style={{ marginInline: `calc(${halfStep} - 10px)` }}
          max={phases.length - 1}
          value={[index]}
          onValueChange={([place]) => {
            setPlaying(false);
            show(place);
          }}
        >
          <Slider.Track className="relative mx-2.5 h-1.5 grow rounded-full bg-line">
            <Slider.Range className="absolute h-full rounded-full bg-accent" />
            <span className="absolute -inset-x-1.5 -top-[3px] flex justify-between">
              {phases.map(({ id }, place) => (
                <span
                  key={id}
                  className={clsx(
                    'size-3 rounded-full border-2 border-surface',
                    place <= index ? 'bg-accent' : 'bg-edge',
                  )}
                />
              ))}
            </span>
          </Slider.Track>
          <Slider.Thumb
            aria-label="Phase"
            aria-valuetext={phase.name}
            className="block size-5 rounded-full border-[5px] border-accent bg-surface shadow-md"
          />
        </Slider.Root>
        <ol className="grid auto-cols-fr grid-flow-col text-center text-xs text-muted">
          {phases.map(({ id, name, position, opensOn, ...each }, place) => (
            <li key={id} className="min-w-0 px-0.5">
              <button type="button" tabIndex={-1} className="w-full *:block *:truncate" onClick={() => show(place)}>
                <span className={clsx('text-[13px] font-medium', place === index && 'text-ink')}>
                  {phases.length > MOST_LABELS ? position : name}
                </span>
                {phases.length <= MOST_LABELS && (
                  <span>
                    <span className="max-xl:hidden">{day(opensOn)} · </span>
                    {countsStations ? count(builtCountOf(each), 'station') : count(electricTrucksIn(each), 'truck')}
                  </span>
                )}
              </button>
            </li>
          ))}
        </ol>
      </div>
    </div>
  );
}
