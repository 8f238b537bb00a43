const TOKEN_VARIABLE = /^(JUPYTER_TOKEN(_\d+)?|JUPYTERHUB_API_TOKEN|JPY_API_TOKEN)$/;

/** The variables in which a JupyterHub tells its user's server where the two are. */
const HUB_ADDRESSES = ['PUBLIC_URL', 'PUBLIC_HUB_URL', 'HOST', 'SERVICE_URL'].map((name) => `JUPYTERHUB_${name}`);

/** The token for the server at this address, which is given in this position, counted from 1. */
export function tokenFor(address: URL, position: number, env = process.env): string {
  const ofHub = isOwnOnHub(address, env) ? env.JUPYTERHUB_API_TOKEN : undefined;
  return (env[`JUPYTER_TOKEN_${position}`] || env.JUPYTER_TOKEN || ofHub || '').trim();
}

/** The path counts too: another user's server on the same Hub runs that user's code. */
function isOwnOnHub({ origin, pathname }: URL, env: NodeJS.ProcessEnv): boolean {
  const home = /^.*?\/user\/[^/]+\//.exec(env.JUPYTERHUB_SERVICE_PREFIX ?? '')?.[0];
  const origins = HUB_ADDRESSES.flatMap((name) => (URL.canParse(env[name] ?? '') ? new URL(env[name]!).origin : []));
  return home !== undefined && `${pathname}/`.startsWith(home) && origins.includes(origin);
}

/** An environment for a scheduler, which stores it, or for a script, which may print it. */
export function withoutTokens(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(env).filter(([name]) => !TOKEN_VARIABLE.test(name)));
}
