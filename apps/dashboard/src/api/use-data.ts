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

/** Asks again for all that is on screen. One refresh waits for the last, or it would share its older answers. */
export function refresh(): Promise<unknown> {
  lastRefresh = lastRefresh.then(() => Promise.all([...onScreen].map((reload) => reload())));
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

  useEffect(() => {
    if (!isCurrent) return;
    const reload = (): Promise<unknown> =>
      client.query(operation.query, operation.variables, { requestPolicy: 'network-only' }).toPromise();
    onScreen.add(reload);
    return () => void onScreen.delete(reload);
  }, [isCurrent, operation]);

  // A refresh that fails must not take away the screen, and what was being typed into it.
  const last = useRef<{ key: number; data: Data }>(undefined);
  if (isCurrent && result.data && !result.error) last.current = { key, data: result.data };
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
