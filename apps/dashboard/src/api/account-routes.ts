import { refusalIn, UNREACHABLE } from './failure';

export interface Settings {
  readonly signedIn: boolean;
  readonly demo: boolean;
  readonly needsSetup: boolean;
  readonly mapStyleUrl: string | null;
  readonly maxUploadBytes: number;
}

export interface AccountLink {
  readonly kind: 'setup' | 'invitation' | 'reset';
  readonly email: string | null;
  readonly role: string;
  readonly operatorName: string | null;
}

async function request<Answer>(path: string, body?: object): Promise<Answer> {
  const post = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
  const response = await fetch(path, body && post).catch(() => {
    throw new Error(UNREACHABLE);
  });
  const answer = await response.json().catch(() => null);
  if (!response.ok) throw refusalIn(answer);
  return answer;
}

export function readSettings(): Promise<Settings> {
  return request('/api/settings');
}

/** Signing in and out load a new page, so that nothing of one member's data stays in memory for the next. */
export async function signIn(email: string, password: string): Promise<void> {
  await request('/api/auth/sign-in/email', { email, password });
  const next = new URLSearchParams(location.search).get('next');
  // After the origin and a slash, no text can lead to another site.
  location.replace(location.origin + (next?.startsWith('/') ? next : '/'));
}

export async function signOut(): Promise<void> {
  await request('/api/auth/sign-out', {});
  location.assign('/sign-in/');
}

export function leaveForSignIn(): void {
  const here = location.pathname + location.search;
  location.replace(here === '/' ? '/sign-in/' : `/sign-in/?next=${encodeURIComponent(here)}`);
}

export function readLink(): Promise<AccountLink> {
  return request('/api/auth/link', { token: linkToken() });
}

export async function join(details: { name?: string; email?: string; password: string }): Promise<void> {
  await request('/api/auth/join', { ...details, token: linkToken() });
  location.replace('/');
}

function linkToken(): string {
  return new URLSearchParams(location.hash.slice(1)).get('token') ?? '';
}
