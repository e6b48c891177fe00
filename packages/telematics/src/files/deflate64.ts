import { configure, type Entry, Reader, ZipReader } from '@zip.js/zip.js/lib/zip-core-native.js';
import type { Seekable } from './scratch.js';

// A chunk is unpacked whole before any of it is passed on, and a byte of Deflate64 can stand for some 30,000.
configure({ useWebWorkers: false, chunkSize: 2 ** 13 });

class SeekableReader extends Reader<Seekable> {
  constructor(private readonly file: Seekable) {
    super(file);
    this.size = file.size;
  }

  override async readUint8Array(index: number, length: number): Promise<Uint8Array> {
    // A Buffer's `slice` shares its bytes, which the library does not expect.
    return new Uint8Array(await this.file.read(index, index + length));
  }
}

/**
 * Unpacks the entries, known by their places in the archive's directory, that are in Deflate64. Windows packs large
 * files so, and zlib cannot read it.
 */
export function deflate64Reader(file: Seekable): (index: number) => AsyncGenerator<Uint8Array> {
  let entries: Promise<Entry[]> | undefined;
  return async function* (index) {
    entries ??= new ZipReader(new SeekableReader(file)).getEntries();
    const entry = (await entries)[index];
    if (entry.directory) return;
    let fail: (error: unknown) => void = () => {};
    const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>({
      start(controller) {
        fail = (error) => controller.error(error);
      },
    });
    const unpacking = entry.getData(writable).catch(fail);
    try {
      yield* readable;
    } finally {
      // The scratch file must outlast the library's last read of it.
      await unpacking;
    }
  };
}
