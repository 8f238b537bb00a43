const TOKEN_VARIABLE = /^(JUPYTER_TOKEN(_\d+)?|JUPYTERHUB_API_TOKEN|JPY_API_TOKEN)$/;

/** The token for the server that is given in this position, counted from 1. */
export function tokenFor(position: number): string {
  const { env } = process;
  return (env[`JUPYTER_TOKEN_${position}`] || env.JUPYTER_TOKEN || env.JUPYTERHUB_API_TOKEN || '').trim();
}

/** An environment for a scheduler, which stores it, or for a script, which may print it. */
export function withoutTokens(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(env).filter(([name]) => !TOKEN_VARIABLE.test(name)));
}
