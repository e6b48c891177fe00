import { randomUUID } from 'node:crypto';
import { type Client, clientOf } from './client.js';

export interface Member extends Client {
  readonly email: string;
  readonly password: string;
}

async function signedIn(url: string, response: Response): Promise<Client> {
  if (!response.ok) throw new Error(`${response.status} ${await response.text()}`);
  const cookies = response.headers.getSetCookie().map((cookie) => cookie.split(';')[0]);
  return clientOf(url, { cookie: cookies.join('; ') });
}

export async function signIn({ url }: { url: string }, email: string, password: string): Promise<Member> {
  const response = await clientOf(url).post('/api/auth/sign-in/email', { email, password });
  return { ...(await signedIn(url, response)), email, password };
}

export function tokenOf(link: string): string {
  return link.split('#token=')[1] ?? '';
}

/** Redeems a setup, invitation or reset link, given as a path or a URL. */
export async function join(
  { url }: { url: string },
  link: string,
  { name = 'Test user', email = 'admin@example.com' } = {},
): Promise<Member> {
  const token = tokenOf(link);
  const stranger = clientOf(url);
  const invited = (await (await stranger.post('/api/auth/link', { token })).json()) as { email?: string | null };
  const password = randomUUID();
  const response = await stranger.post('/api/auth/join', { token, name, email, password });
  return { ...(await signedIn(url, response)), email: invited.email ?? email, password };
}
