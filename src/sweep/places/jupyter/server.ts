/** How to reach a Jupyter server, and what to say when that fails. */
import { randomBytes } from 'node:crypto';
import { KernelSpecAPI, ServerConnection } from '@jupyterlab/services';
import { KERNEL } from '../../../jupyter/identity.js';

export interface Access {
  /** Of the server, or of any of its pages. */
  readonly address: string;
  readonly token: string;
}

type NodeSocket = new (url: string, protocols: string[], options: object) => WebSocket;

/** Where a page's own part of a path starts. A Hub's user may have any of these names. */
const PAGE = /(?<!\/user)\/(lab|doc|tree|notebooks|nbclassic|edit|files|consoles|terminals|login|api)(?=\/)/g;

const UNTRUSTED = /SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)/;
const NO_SERVER = 'no Jupyter server is at this path; on a JupyterHub, start yours and give its /user/NAME/';

/** The settings for a server that has the kernel. */
export async function findServer({ address, token }: Access): Promise<ServerConnection.ISettings> {
  // People copy the address from the browser. A server's own path may look like a page, so each reading is tried.
  const { origin, pathname } = new URL(address);
  const path = pathname.replace(/\/?$/, '/');
  const ends = [...path.matchAll(PAGE)].map(({ index }) => index + 1);
  const errors: unknown[] = [];
  for (const end of [...ends, path.length]) {
    const settings = settingsFor(origin + path.slice(0, end), token);
    const specs = await KernelSpecAPI.getSpecs(settings).catch((error) => void errors.push(error));
    if (specs?.kernelspecs[KERNEL.name]) return settings;
    if (specs) throw new Error('it has no ficklab kernel; run ficklab install there');
  }
  throw errors.find(isDenial) ?? errors[0];
}

function settingsFor(baseUrl: string, token: string): ServerConnection.ISettings {
  // Where no token vouches for a POST, a server wants any one value both as a cookie and as a header.
  const xsrf = randomBytes(16).toString('hex');
  const headers = { Cookie: `_xsrf=${xsrf}`, 'X-XSRFToken': xsrf };
  const Socket = ServerConnection.makeSettings().WebSocket as unknown as NodeSocket;
  // The library would put the token into the socket's address, which servers and proxies log.
  class AuthorizedSocket extends Socket {
    constructor(url: string, protocols: string[]) {
      super(url, protocols, { headers: token ? { Authorization: `token ${token}` } : {} });
    }
  }
  return ServerConnection.makeSettings({
    ...{ baseUrl, token, appendToken: false },
    WebSocket: AuthorizedSocket as typeof WebSocket,
    // The token goes to this address and no further.
    init: { cache: 'no-store', redirect: 'manual', headers },
    // The library drops the cause.
    fetch: (request) => fetch(request).catch((error: Error) => Promise.reject(new Error(unreachable(error)))),
  });
}

function unreachable(error: Error): string {
  const { code = '', message } = (error.cause ?? error) as NodeJS.ErrnoException;
  if (UNTRUSTED.test(code)) {
    return `its certificate is not trusted (${message}); if you trust it, set NODE_EXTRA_CA_CERTS to its PEM file`;
  }
  if (code.includes('CERT')) return `its certificate is not valid: ${message}`;
  if (code.startsWith('ERR_SSL')) return `no secure connection could be made (${code}); it may speak only http://`;
  return `it cannot be reached (${code || message}); check the address`;
}

function isDenial(error: unknown): boolean {
  return error instanceof ServerConnection.ResponseError && [401, 403].includes(error.response.status);
}

export function explained(error: Error, { token }: Access): string {
  if (isDenial(error)) {
    const hub = '. JUPYTERHUB_API_TOKEN goes only to your own servers at the address that its Hub announces';
    const isWithheld = !token && process.env.JUPYTERHUB_API_TOKEN;
    return `it refused access; set JUPYTER_TOKEN to the server's token${isWithheld ? hub : ''}`;
  }
  if (error instanceof SyntaxError) return NO_SERVER;
  if (!(error instanceof ServerConnection.ResponseError)) return error.message;
  const { status, headers, url } = error.response;
  const target = headers.has('location') ? new URL(headers.get('location')!, url) : undefined;
  if (target && target.origin !== new URL(url).origin) {
    return `it sends requests on to ${target.origin}; if the server is there, give that address`;
  }
  // A Hub answers 424 for a server that is not running.
  if (target || status === 404 || status === 424) return NO_SERVER;
  // A server's own words may repeat the request.
  return token ? error.message.replaceAll(token, '…') : error.message;
}
