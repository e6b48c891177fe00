import { TOTP } from 'otpauth';

export interface Authenticator {
  /** A code that is good now, and that no earlier call gave. There are two in each half minute. */
  code(): string;
  /** One that the portal takes at no time near now. */
  wrongCode(): string;
}

/** An authenticator app, given the key as the portal shows it. */
export function authenticator(key: string): Authenticator {
  const app = new TOTP({ secret: key.replaceAll(' ', '') });
  const codeIn = (periods: number): string => app.generate({ timestamp: Date.now() + periods * 30_000 });
  const given = new Set<string>();
  return {
    code() {
      const code = [0, 1].map(codeIn).find((code) => !given.has(code));
      if (code === undefined) throw new Error('The app has no unused code just now.');
      given.add(code);
      return code;
    },
    wrongCode() {
      const near = [-1, 0, 1, 2, 3].map(codeIn);
      return [...'012345'].map((digit) => digit.repeat(6)).find((code) => !near.includes(code)) ?? '';
    },
  };
}
