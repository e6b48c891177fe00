import { isIP } from 'node:net';
import { createTransport } from 'nodemailer';
import type { MailServer } from '../../core/job-queue/job.js';

const CONNECT_TIMEOUT_MS = 15_000;
const SILENCE_TIMEOUT_MS = 60_000;

export interface OutgoingMail {
  /** The same at every try, so that a mailbox can tell a second copy. */
  readonly id: string;
  readonly address: string;
  readonly subject: string;
  readonly text: string;
  /** The portal's, which names the sender unless the server's settings do. */
  readonly origin: string;
}

export interface SendFailure {
  readonly reason: string;
  /** Another try would fare no better. */
  readonly isFinal: boolean;
}

export async function send(server: MailServer, mail: OutgoingMail): Promise<SendFailure | undefined> {
  const { hostname, username } = new URL(server.url);
  const isLocal = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
  const domain = domainOf(mail.origin);
  // Whatever the address itself sets wins over these.
  const transport = createTransport({
    url: server.url,
    connectionTimeout: CONNECT_TIMEOUT_MS,
    greetingTimeout: CONNECT_TIMEOUT_MS,
    socketTimeout: SILENCE_TIMEOUT_MS,
    // No password crosses a network in the clear. A relay on this machine seldom has a certificate for that name.
    requireTLS: username !== '' && !isLocal,
    tls: { rejectUnauthorized: !isLocal },
  });
  try {
    await transport.sendMail({
      from: server.from ?? { name: 'Haulwatt', address: `haulwatt@${domain}` },
      to: { name: '', address: mail.address },
      messageId: `<${mail.id}@${domain}>`,
      subject: mail.subject,
      text: mail.text,
      headers: { 'Auto-Submitted': 'auto-generated' },
    });
    return undefined;
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    return { reason: error.message, isFinal: refusesThisMail(error) };
  } finally {
    transport.close();
  }
}

function domainOf(origin: string): string {
  const { hostname } = new URL(origin);
  return isIP(hostname) !== 0 || hostname.startsWith('[') ? 'localhost' : hostname;
}

/** A refusal of the sign-in or the sender is a wrong setting, and mail should outlast its mending. */
function refusesThisMail(error: Error & { responseCode?: number; command?: string }): boolean {
  return (error.responseCode ?? 0) >= 500 && (error.command === 'RCPT TO' || error.command === 'DATA');
}
