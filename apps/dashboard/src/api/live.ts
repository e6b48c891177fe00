// Keeps the screen current. A browser opens only six connections to a host, so one tab in sight holds the stream and
// passes the word on to the others.
import { useEffect, useRef, useState, useSyncExternalStore } from 'react';
import { streams } from './client';
import { refresh } from './use-data';

/** One step often makes several changes, and one refresh will do for them. */
const GATHER_MS = 300;
const RECONNECT_MS = 5000;
/** A proxy may hold a stream back for good. */
const PATIENCE_MS = 2000;

let holds = 0;
let isBehind = false;
let isGathering = false;

function catchUp(): void {
  isBehind = true;
  if (isGathering) return;
  isGathering = true;
  setTimeout(() => {
    isGathering = false;
    if (holds > 0 || document.hidden) return;
    isBehind = false;
    void refresh();
  }, GATHER_MS);
}

/** Others' changes wait until the function given back is called, so that none takes away what is being read or typed. */
export function holdStill(): () => void {
  holds++;
  return () => {
    holds--;
    if (isBehind) catchUp();
  };
}

/** Calls `onChange` on connecting too, since anything may have happened before. Settles once aborted. */
function stream(onChange: () => void, signal: AbortSignal): Promise<void> {
  let leave = (): void => {};
  const connect = (): void => {
    const again = (): void => {
      if (signal.aborted) return;
      // The refresh finds out whether the session has ended.
      onChange();
      const wait = setTimeout(connect, RECONNECT_MS);
      leave = () => clearTimeout(wait);
    };
    leave = streams.subscribe({ query: 'subscription { changed }' }, { next: onChange, error: again, complete: again });
  };
  return new Promise((resolve) => {
    if (signal.aborted) return resolve();
    connect();
    signal.addEventListener('abort', () => resolve(leave()));
  });
}

/** Listens until aborted. `onWaiting` is called if another tab does so already, and so will pass the word on. */
async function listen(name: string, onChange: () => void, onWaiting: () => void, signal: AbortSignal): Promise<void> {
  // Over plain HTTP there are no locks, and each tab in sight has a stream.
  if (!isSecureContext) return stream(onChange, signal);
  const { held = [] } = await navigator.locks.query();
  if (held.some((lock) => lock.name === name)) onWaiting();
  // It rejects when aborted while it waits for its turn.
  await navigator.locks.request(name, { signal }, () => stream(onChange, signal)).catch(() => {});
}

function onVisibility(listener: () => void): () => void {
  document.addEventListener('visibilitychange', listener);
  return () => document.removeEventListener('visibilitychange', listener);
}

/** A tab that nobody looks at must hold no connection. */
export function useIsInSight(): boolean {
  return useSyncExternalStore(
    onVisibility,
    () => !document.hidden,
    () => true,
  );
}

/** Keeps the tab current. True once no change can be missed, so that a screen that waits for it asks only once. */
export function useLive(userId: string | undefined): boolean {
  const isInSight = useIsInSight();
  const [isListening, setIsListening] = useState(false);
  const hasBegun = useRef(false);
  useEffect(() => {
    if (userId === undefined) return;
    const begin = (): void => {
      // Only the session has been read so far.
      if (!hasBegun.current) void refresh();
      hasBegun.current = true;
      setIsListening(true);
    };
    if (!isInSight) return begin();
    if (hasBegun.current) catchUp();

    const name = `haulwatt-changes-${userId}`;
    const tabs = new BroadcastChannel(name);
    tabs.onmessage = catchUp;
    const onChange = (): void => {
      tabs.postMessage(null);
      if (hasBegun.current) catchUp();
      else begin();
    };
    const listening = new AbortController();
    void listen(name, onChange, begin, listening.signal);
    const patience = setTimeout(begin, PATIENCE_MS);
    return () => {
      clearTimeout(patience);
      listening.abort();
      tabs.close();
    };
  }, [userId, isInSight]);
  return isListening;
}
