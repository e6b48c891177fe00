import type { Portal } from '@haulwatt/portal';
import type { Response } from 'express';

export function setCookies({ publicUrl }: Portal, response: Response, cookies: readonly string[]): Response {
  // Believing this header from anyone is safe: it can only make a cookie stricter.
  const secure = publicUrl.startsWith('https:') || /^https\b/i.test(response.req.get('x-forwarded-proto') ?? '');
  for (const cookie of cookies) response.append('set-cookie', secure ? `${cookie}; Secure` : cookie);
  return response;
}
