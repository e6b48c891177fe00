import { createClient } from 'graphql-sse';

// biome-ignore lint/suspicious/noExplicitAny: tests write their queries as plain text, and assert on the answers
export type Data = any;
type Variables = Record<string, unknown>;

export interface Answer {
  readonly data?: Data;
  readonly errors?: readonly { message: string; path?: readonly unknown[]; extensions?: Record<string, unknown> }[];
}

export interface Client {
  /** What signs each request: a cookie, a key, or nothing. */
  readonly headers: Readonly<Record<string, string>>;
  fetch(path: string, init?: RequestInit): Promise<Response>;
  post(path: string, json: unknown): Promise<Response>;
  request(query: string, variables?: Variables): Promise<Answer & { readonly status: number }>;
  /** The data. Throws if there is any error. */
  query(query: string, variables?: Variables): Promise<Data>;
  subscribe(query: string, variables?: Variables): AsyncIterableIterator<Answer>;
  upload(parameters: Record<string, string>, body: string | Uint8Array | AsyncIterable<Uint8Array>): Promise<Response>;
}

export function clientOf(url: string, headers: Readonly<Record<string, string>> = {}): Client {
  const client: Client = {
    headers,
    fetch: (path, init) => fetch(new URL(path, url), { ...init, headers: { ...headers, ...init?.headers } }),
    post: (path, json) =>
      client.fetch(path, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify(json),
      }),
    async request(query, variables) {
      const response = await client.post('/graphql', { query, variables });
      return { status: response.status, ...((await response.json()) as Answer) };
    },
    async query(query, variables) {
      const { data, errors } = await client.request(query, variables);
      if (errors !== undefined) throw new Error(`${JSON.stringify(errors)}\nin ${query}`);
      return data;
    },
    subscribe: (query, variables) =>
      createClient({ url: `${url}/graphql/stream`, headers, retryAttempts: 0 }).iterate({ query, variables }),
    upload: (parameters, body) =>
      client.fetch(`/uploads?${new URLSearchParams(parameters)}`, {
        method: 'POST',
        body,
        duplex: 'half',
      } as RequestInit),
  };
  return client;
}
