import { useCallback, useEffect, useRef, useState } from 'react';
import { type AnyVariables, createRequest, type TypedDocumentNode, useQuery } from 'urql';
import { client } from './client';
import { messageOf } from './failure';

export interface Remote<Data> {
  readonly data?: Data;
  readonly problem?: string;
  /** The answer to the present question has not come, whatever `data` still holds. */
  readonly isPending?: boolean;
  readonly retry: () => void;
}

const onScreen = new Set<() => Promise<unknown>>();
let lastRefresh: Promise<unknown> = Promise.resolve();
let isRefreshWaiting = false;
let refreshCount = 0;

/** Asks again for all that is on screen. One refresh waits for the last, or it would share its older answers. */
export function refresh(): Promise<unknown> {
  if (isRefreshWaiting) return lastRefresh;
  isRefreshWaiting = true;
  lastRefresh = lastRefresh.then(() => {
    isRefreshWaiting = false;
    refreshCount++;
    return Promise.all([...onScreen].map((reload) => reload()));
  });
  return lastRefresh;
}

/** `null` for the variables asks nothing. With `keepOld`, the last answer stays until the next has come. */
export function useData<Data, Variables extends AnyVariables>(
  query: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables> | null,
  { keepOld = false } = {},
): Remote<Data> {
  const pause = variables === null;
  const { key } = createRequest<Data, AnyVariables>(query, variables ?? {});
  const [result, reexecute] = useQuery<Data>({ query, variables: variables ?? {}, pause });
  const { operation } = result;
  const isCurrent = !pause && operation?.key === key;

  const refreshesAtAsking = useRef<{ key: number; count: number }>(undefined);
  if (pause) refreshesAtAsking.current = undefined;
  else if (refreshesAtAsking.current?.key !== key) refreshesAtAsking.current = { key, count: refreshCount };

  useEffect(() => {
    if (!isCurrent) return;
    const reload = (): Promise<unknown> =>
      client.query(operation.query, operation.variables, { requestPolicy: 'network-only' }).toPromise();
    onScreen.add(reload);
    // A first answer that was on its way during a refresh may be from before the change.
    const { count } = refreshesAtAsking.current ?? {};
    if (count !== undefined && count < refreshCount) lastRefresh = lastRefresh.then(reload);
    refreshesAtAsking.current = { key: operation.key, count: Number.POSITIVE_INFINITY };
    return () => void onScreen.delete(reload);
  }, [isCurrent, operation]);

  // A refresh that fails must not take away the screen, and what was being typed into it.
  const last = useRef<{ key: number; answer: Data; data: Data }>(undefined);
  if (isCurrent && result.data && !result.error) {
    // Most refreshes bring nothing new, and then no map or chart has to be drawn again.
    const { answer, data } = last.current ?? {};
    const isSame = answer === result.data || JSON.stringify(answer) === JSON.stringify(result.data);
    last.current = { key, answer: result.data, data: isSame && data ? data : result.data };
  }
  return {
    data: !pause && (keepOld || last.current?.key === key) ? last.current?.data : undefined,
    problem: isCurrent && result.error && !result.fetching ? messageOf(result.error) : undefined,
    isPending: !pause && last.current?.key !== key && !(isCurrent && result.error),
    retry: reexecute,
  };
}

/** The same for a plain request, made once. */
export function useRequest<Data>(request: () => Promise<Data>): Remote<Data> {
  const [state, setState] = useState<{ data?: Data; problem?: string }>({});
  const retry = useCallback(() => {
    request().then(
      (data) => setState({ data }),
      (error) => setState({ problem: messageOf(error) }),
    );
  }, [request]);
  useEffect(retry, [retry]);
  return { ...state, retry };
}
