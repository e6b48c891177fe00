// TLS as libpq has it, so that an address that works in psql works here, and is as safe.
import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '@haulwatt/domain';

/** What each `sslmode` tries, in order. `no-verify` is node-postgres's own. */
const TRIES: Readonly<Record<string, readonly string[]>> = {
  disable: ['disable'],
  allow: ['disable', 'require'],
  prefer: ['require', 'disable'],
  require: ['require'],
  'no-verify': ['require'],
  'verify-ca': ['verify-ca'],
  'verify-full': ['verify-full'],
};

/** What node-postgres's `ssl` parameter stands for. */
const SSL_SWITCH: Readonly<Record<string, string>> = {
  true: 'require',
  1: 'require',
  'no-verify': 'no-verify',
  false: 'disable',
  0: 'disable',
};

/** Each parameter, its variable, and its usual file in ~/.postgresql. */
const FILES = [
  ['sslrootcert', 'PGSSLROOTCERT', 'root.crt'],
  ['sslcert', 'PGSSLCERT', 'postgresql.crt'],
  ['sslkey', 'PGSSLKEY', 'postgresql.key'],
] as const;

/** The addresses to try in turn. Each says all about its TLS, and so means the same to every thread and process. */
export function addressesToTry(url: string): string[] {
  const { env } = process;
  // An address with a socket for its host is no URL to Node, so only its parameters are parsed.
  const [, place = url, query] = /^([^?]*)\?(.*)$/s.exec(url) ?? [];
  const parameters = new URLSearchParams(query);
  for (const [name, variable, file] of FILES) {
    const usual = env.HOME && path.join(env.HOME, '.postgresql', file);
    const given = parameters.get(name) || env[variable] || (usual && fs.existsSync(usual) && usual);
    if (given) parameters.set(name, given);
  }
  const trustsSystem = parameters.get('sslrootcert') === 'system';
  const asked = parameters.get('sslmode') || SSL_SWITCH[parameters.get('ssl') ?? ''] || env.PGSSLMODE;
  const mode = asked || (trustsSystem ? 'verify-full' : 'prefer');
  checkMode(mode, parameters.get('sslrootcert'));
  if (trustsSystem || mode === 'no-verify') parameters.delete('sslrootcert');
  parameters.delete('ssl');
  parameters.set('uselibpqcompat', 'true');
  const host = parameters.get('host') || /^[^/]*\/\/(?:[^/]*@)?([^/:]*)/.exec(place)?.[1] || env.PGHOST || '';
  const isSocket = /^(\/|%2f)/i.test(host);
  return (isSocket ? ['disable'] : (TRIES[mode] ?? [])).map((sslmode) => {
    const tried = new URLSearchParams(parameters);
    tried.set('sslmode', sslmode);
    if (sslmode === 'disable') for (const [name] of FILES) tried.delete(name);
    return `${place}?${tried}`;
  });
}

function checkMode(mode: string, rootCertificate: string | null): void {
  if (!Object.hasOwn(TRIES, mode)) {
    throw new InputError("The database's sslmode must be disable, allow, prefer, require, verify-ca or verify-full.");
  }
  if (mode === 'verify-ca' && rootCertificate === null) {
    throw new InputError(
      "sslmode=verify-ca needs sslrootcert, the file of the authority behind the server's certificate.",
    );
  }
  if (mode !== 'verify-full' && rootCertificate === 'system') {
    throw new InputError('sslrootcert=system needs sslmode=verify-full, since anyone can get a public certificate.');
  }
}
