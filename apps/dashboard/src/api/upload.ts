import { bytes } from '@/text/format';
import { refusalIn, UNREACHABLE } from './failure';

interface Sending {
  readonly maxBytes: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (sentBytes: number) => void;
}

/** Sends a file and gives the upload's id. It uses XMLHttpRequest because fetch reports no progress. */
export function upload(file: File, { maxBytes, signal, onProgress }: Sending): Promise<string> {
  return new Promise((resolve, reject) => {
    if (file.size > maxBytes) {
      throw new Error(
        `${file.name} is ${bytes(file.size)}, and the limit is ${bytes(maxBytes)}. Compress or split it.`,
      );
    }
    const request = new XMLHttpRequest();
    request.open('POST', `/uploads?name=${encodeURIComponent(file.name)}`);
    request.responseType = 'json';
    request.upload.onprogress = (event) => onProgress?.(event.loaded);
    request.onload = () =>
      request.status === 201 ? resolve(request.response.id) : reject(refusalIn(request.response));
    request.onerror = () => reject(new Error(UNREACHABLE));
    request.onabort = () => reject(new Error('The upload was cancelled.'));
    signal?.addEventListener('abort', () => request.abort());
    request.send(file);
  });
}
