import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';

const SUB_PATH = '/some/course/';
const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
};

/** A plain file server, with a site under a sub-path. `served` lists the files that it has sent, `missed` all else. */
export async function serveSite(folder) {
  const [served, missed] = [[], []];
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    const file = join(folder, decodeURIComponent(pathname.slice(SUB_PATH.length)));
    const bytes = pathname.startsWith(SUB_PATH) && (await readFile(file).catch(() => undefined));
    if (bytes) served.push(file);
    else missed.push(request.url);
    response.writeHead(bytes ? 200 : 404, { 'Content-Type': TYPES[extname(file)] ?? 'application/octet-stream' });
    response.end(bytes || undefined);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  return {
    port,
    served,
    missed,
    urlOf: (path, host = '127.0.0.1') => `http://${host}:${port}${SUB_PATH}lab/index.html?path=${path}`,
    close: () => void server.close().closeAllConnections(),
  };
}
