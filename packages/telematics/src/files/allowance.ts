import { InputError } from '@haulwatt/domain';
import { describeBytes, LIMITS } from '../limits.js';
import type { LogSource } from './source.js';

/** Tells `onAdvance` of bytes that no earlier opening of the source has reached. */
export function metered(source: LogSource, onAdvance: (bytes: number) => void): LogSource {
  let furthest = 0;
  async function* open(): AsyncGenerator<Uint8Array> {
    let position = 0;
    for await (const chunk of source.open()) {
      position += chunk.length;
      onAdvance(Math.max(0, position - furthest));
      furthest = Math.max(furthest, position);
      yield chunk;
    }
  }
  return { name: source.name, size: source.size, folder: source.folder, encoding: source.encoding, open };
}

/** How much one file may unpack to, shared by all the archives inside it. */
export class Allowance {
  readonly source: LogSource;
  #packedBytes = 0;
  #unpackedBytes = 0;

  constructor(source: LogSource) {
    this.source = metered(source, (bytes) => {
      this.#packedBytes += bytes;
    });
  }

  spend(bytes: number): void {
    this.#unpackedBytes += bytes;
    const { name, size = this.#packedBytes } = this.source;
    if (this.#unpackedBytes > LIMITS.unpackedBytes) {
      throw new InputError(`${name} unpacks to more than the limit of ${describeBytes(LIMITS.unpackedBytes)}.`);
    }
    if (this.#unpackedBytes > Math.max(LIMITS.anyRatioBytes, size * LIMITS.packingRatio)) {
      throw new InputError(`${name} unpacks to more than the limit of ${LIMITS.packingRatio} times its own size.`);
    }
  }
}
