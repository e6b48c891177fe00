// Keeps the screen current. A browser opens only six connections to a host, so one tab in sight holds the stream and
// passes the word on to the others.
import { streams } from './client';
import { refresh } from './use-data';

/** One step often makes several changes, and one refresh will do for them. */
const GATHER_MS = 300;
const RECONNECT_MS = 5000;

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

/** Goes on until the function given back is called. */
export function keepCurrent(userId: string): () => void {
  const name = `haulwatt-changes-${userId}`;
  const tabs = new BroadcastChannel(name);
  tabs.onmessage = catchUp;
  const tellAll = (): void => {
    tabs.postMessage(null);
    catchUp();
  };

  let listening: AbortController | undefined;
  const listenInSight = (): void => {
    listening?.abort();
    if (document.hidden) return;
    listening = new AbortController();
    const { signal } = listening;
    // Over plain HTTP there are no locks, and each tab in sight has a stream.
    if (!isSecureContext) return void stream(catchUp, signal);
    // It rejects when aborted while it waits for its turn.
    navigator.locks.request(name, { signal }, () => stream(tellAll, signal)).catch(() => {});
  };
  const onVisibility = (): void => {
    listenInSight();
    catchUp();
  };
  listenInSight();
  document.addEventListener('visibilitychange', onVisibility);
  return () => {
    document.removeEventListener('visibilitychange', onVisibility);
    listening?.abort();
    tabs.close();
  };
}
