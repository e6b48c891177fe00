import { readFileSync } from 'node:fs';
import path from 'node:path';
import { openDatabase } from '@haulwatt/db';
import { type Client, clientOf } from './client.js';
import { type Command, type Environment, haulwatt } from './command.js';
import { removeFolder, temporaryFolder } from './folders.js';
import { join, type Member, signIn } from './members.js';

export interface PortalOptions {
  readonly demo?: boolean;
  /** An outside database. Otherwise the portal runs its own. */
  readonly databaseUrl?: string;
  /** Kept when the portal stops. Otherwise a new folder, which is removed. */
  readonly dataDir?: string;
  readonly args?: readonly string[];
  readonly env?: Environment;
  /** It stops by itself when this process ends. */
  readonly endsWithParent?: boolean;
}

export interface DemoAccount {
  readonly role: 'admin' | 'manager';
  readonly email: string;
  readonly password: string;
  readonly apiKey: string;
}

export interface TestPortal {
  readonly url: string;
  readonly databaseUrl: string;
  readonly dataDir: string;
  readonly server: Command;
  /** Undefined once the portal has an administrator. */
  readonly setupUrl?: string;
  readonly demoAccounts: readonly DemoAccount[];
  /** The demo's administrator, or the one that the setup link creates on first use. */
  admin(): Promise<Member>;
  /** With no key, a stranger. */
  client(apiKey?: string): Client;
  stop(): Promise<void>;
}

/** Runs `haulwatt serve` on a free port, and waits until it is ready. */
export async function startPortal(options: PortalOptions = {}): Promise<TestPortal> {
  const dataDir = options.dataDir ?? temporaryFolder();
  const args = ['--port', '0', '--data-dir', dataDir, ...(options.demo ? ['--demo'] : []), ...(options.args ?? [])];
  const server = haulwatt(['serve', ...args], { DATABASE_URL: options.databaseUrl, ...options.env }, options);
  const stop = async (): Promise<void> => {
    await server.stop();
    if (options.dataDir === undefined) removeFolder(dataDir);
  };
  const url = await server.printed(/(?<=is ready at )\S+/).catch(async (error: unknown) => {
    await stop();
    throw error;
  });
  const setupUrl = /\S+#token=\S+/.exec(server.stdout())?.[0];
  const demoAccounts: DemoAccount[] = options.demo
    ? JSON.parse(readFileSync(path.join(dataDir, 'demo-accounts.json'), 'utf8'))
    : [];
  const demoAdmin = demoAccounts.find(({ role }) => role === 'admin');
  let admin: Promise<Member> | undefined;
  return {
    url,
    databaseUrl: options.databaseUrl ?? (await embeddedUrl(dataDir)),
    dataDir,
    server,
    setupUrl,
    demoAccounts,
    admin() {
      admin ??= demoAdmin
        ? signIn({ url }, demoAdmin.email, demoAdmin.password)
        : join({ url }, setupUrl ?? '', { name: 'Administrator' });
      return admin;
    },
    client: (apiKey) => clientOf(url, apiKey === undefined ? {} : { authorization: `Bearer ${apiKey}` }),
    stop,
  };
}

async function embeddedUrl(dataDir: string): Promise<string> {
  const database = await openDatabase({ dataDir });
  await database.close();
  return database.url;
}
