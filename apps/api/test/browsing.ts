import { authenticator, type Data, type Member } from '../../../test/support/index.js';

/** What a browser does for signing in: it keeps cookies and follows redirects. */
export function browsing({ url }: { url: string }, member?: Member) {
  const jar = new Map<string, string>();
  const keep = (cookie: string) => jar.set(cookie.split('=')[0], cookie.split(';')[0]);
  member?.headers.cookie.split('; ').forEach(keep);
  const cookie = () => [...jar.values()].filter((pair) => !pair.endsWith('=')).join('; ');

  async function send(target: URL, init: RequestInit = {}) {
    const response = await fetch(target, {
      ...init,
      redirect: 'manual',
      headers: { ...init.headers, cookie: cookie() },
    });
    response.headers.getSetCookie().forEach(keep);
    return response;
  }

  /** Gives the address of the page on which it ends. */
  async function go(target: URL, init?: RequestInit): Promise<URL> {
    const location = (await send(target, init)).headers.get('location');
    if (location === null) return target;
    const next = new URL(location, target);
    // The dashboard's pages need not be built for this.
    return next.origin === url && !next.pathname.startsWith('/api/') ? next : go(next);
  }

  async function post(path: string, json: unknown = {}): Promise<Data> {
    const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(json) };
    const response = await send(new URL(path, url), init);
    const body: Data = await response.json();
    return { status: response.status, message: body.errors?.[0].message, ...body };
  }

  return {
    cookie,
    go,
    post,
    me: async () => (await post('/graphql', { query: '{ me { name email role } }' })).data?.me,
    settings: async (): Promise<Data> => (await send(new URL('/api/settings', url))).json(),
    signIn: ({ email, password }: Pick<Member, 'email' | 'password'>) =>
      post('/api/auth/sign-in/email', { email, password }),
    enterCode: (code: string) => post('/api/auth/second-factor/verify', { code }),
    async enrol(password?: string) {
      const { key, recoveryCodes } = await post('/api/auth/second-factor/begin', { password });
      const { status, message } = await post('/api/auth/second-factor/confirm', { code: authenticator(key).code() });
      if (status !== 200) throw new Error(message);
      return { app: authenticator(key), key, recoveryCodes };
    },
    /** Gives the path on which it ends. */
    async singleSignOn(form: Record<string, string>, next = '/') {
      const page = await go(new URL(`/api/auth/single-sign-on?${new URLSearchParams({ next })}`, url));
      const end = page.origin === url ? page : await go(page, { method: 'POST', body: new URLSearchParams(form) });
      return end.href.replace(url, '');
    },
  };
}
