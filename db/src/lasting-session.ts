import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { clientConfig, pinSettings } from './connect.js';

const RECONNECT_MS = 300;

export interface LastingSession {
  /** @param lastWords Runs on the connection, if there is one, before it is closed. */
  close(lastWords?: (client: pg.Client) => Promise<void>): Promise<void>;
}

/**
 * Holds one connection open, and opens another whenever it is lost. Only a failure of the first is thrown.
 * @param prepare Runs on each new connection, to listen or to take a lock.
 * @param revive Runs before each try to connect again.
 */
export async function openLastingSession(
  url: string,
  prepare: (client: pg.Client) => Promise<unknown>,
  revive?: () => Promise<unknown>,
): Promise<LastingSession> {
  let current: pg.Client | undefined;
  let closed = false;
  let recovery: Promise<void> | undefined;

  async function open(): Promise<void> {
    const client = new pg.Client(clientConfig(url));
    client.on('error', () => {
      if (current !== client) return;
      current = undefined;
      void client.end();
      recovery = recover();
    });
    try {
      await client.connect();
      await pinSettings(client);
      await prepare(client);
      current = client;
    } catch (error) {
      await client.end();
      throw error;
    }
  }

  async function recover(): Promise<void> {
    while (!closed && current === undefined) {
      try {
        await revive?.();
        await open();
      } catch {
        await sleep(RECONNECT_MS);
      }
    }
  }

  await open();
  return {
    async close(lastWords) {
      closed = true;
      await recovery;
      const client = current;
      current = undefined;
      if (client === undefined) return;
      try {
        await lastWords?.(client);
      } finally {
        await client.end();
      }
    },
  };
}
