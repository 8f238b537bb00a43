/** The address of a file of an npm package, which `ficklab site` has copied beside the bundle. */
export function packageFileUrl(file: string): string {
  return new URL(`packages/${file.replace('@', '')}`, import.meta.url).href;
}

/** The library reads files without awaiting them, and a worker may download in that way. */
export function downloadNow(url: string): Uint8Array {
  const request = new XMLHttpRequest();
  request.open('GET', url, false);
  request.responseType = 'arraybuffer';
  try {
    request.send();
  } catch {
    // The status is then 0.
  }
  if (request.status === 200) return new Uint8Array(request.response as ArrayBuffer);
  throw failedDownload(url, request.status);
}

export async function download(url: string): Promise<Response> {
  const response = await fetch(url).catch(() => undefined);
  if (response?.ok) return response;
  throw failedDownload(url, response?.status);
}

function failedDownload(url: string, status?: number): Error {
  const message = `${url} could not be downloaded${status ? ` (${status})` : ''}; check the network, and reload the page`;
  return Object.assign(new Error(message), { syscall: 'read', code: 'ENETDOWN' });
}
