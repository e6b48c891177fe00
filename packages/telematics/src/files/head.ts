import type { LogSource } from './source.js';

/** The first bytes, or all of them if there are fewer. */
export async function headOf(source: LogSource, bytes: number): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of source.open()) {
    chunks.push(chunk);
    size += chunk.length;
    if (size >= bytes) break;
  }
  return Buffer.concat(chunks, Math.min(size, bytes));
}
