import { spawn } from 'node:child_process';
import { once } from 'node:events';
import WebSocket from 'ws';
import { browserPath } from './browser-path.js';
import { scratchFolder } from './scratch-folder.js';
import { until } from './until.js';

const NAMES = ['firefox-esr', 'firefox', 'firefox.exe'];
const USUAL_PLACES = [
  '/Applications/Firefox.app/Contents/MacOS/firefox',
  'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
];

function firefoxPath() {
  return browserPath({
    browser: 'Firefox',
    variable: 'FICKLAB_FIREFOX',
    names: NAMES,
    usualPlaces: USUAL_PLACES,
    debianPackage: 'firefox-esr',
  });
}

/** All goes to the proxy, Firefox's own errands too. */
function preferences(port) {
  const network = {
    type: 1,
    http: '127.0.0.1',
    http_port: port,
    ssl: '127.0.0.1',
    ssl_port: port,
    failover_direct: false,
    allow_bypass: false,
  };
  const all = [
    ...Object.entries(network).map(([name, value]) => [`network.proxy.${name}`, value]),
    ['network.trr.mode', 5],
    ['network.connectivity-service.enabled', false],
    ['dom.security.https_first', false],
  ];
  return all.map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`).join('');
}

/**
 * A tab of an ordinary Firefox, behind a proxy, with `goto` and `evaluate` as a page of Playwright's has them. This
 * speaks WebDriver BiDi itself, since Playwright sends commands that Firefox ESR lacks.
 */
export async function firefoxTab(proxyPort, onRequest) {
  const profile = scratchFolder({ 'user.js': preferences(proxyPort) });
  const flags = ['--headless', '--no-remote', '--profile', profile, '--remote-debugging-port', '0', 'about:blank'];
  const firefox = spawn(firefoxPath(), flags, {
    stdio: ['ignore', 'ignore', 'pipe'],
    env: { ...process.env, HOME: profile },
  });
  const ended = once(firefox, 'exit');
  const close = () => (firefox.kill(), ended);
  try {
    let log = '';
    firefox.stderr.on('data', (text) => (log += text));
    const address = () => /WebDriver BiDi listening on (\S+)/.exec(log)?.[1];
    await until(address);
    const send = await connect(`${address()}/session`, ({ request }) => onRequest(request.url));
    await send('session.new', { capabilities: { alwaysMatch: { unhandledPromptBehavior: 'accept' } } });
    const { context } = await send('browsingContext.create', { type: 'tab' });
    await send('session.subscribe', { events: ['network.beforeRequestSent'], contexts: [context] });
    const page = {
      goto: (url) => send('browsingContext.navigate', { context, url, wait: 'complete' }),
      async evaluate(action, value) {
        const expression = `(async () => JSON.stringify([await (${action})(${JSON.stringify(value)})]))()`;
        const { result, exceptionDetails } = await send('script.evaluate', {
          expression,
          target: { context },
          awaitPromise: true,
        });
        if (exceptionDetails) throw new Error(exceptionDetails.text);
        return JSON.parse(result.value)[0];
      },
    };
    return { page, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** Gives a function that sends a command and awaits its result. */
async function connect(url, onEvent) {
  const socket = new WebSocket(url);
  await once(socket, 'open');
  socket.on('message', (text) => {
    const message = JSON.parse(text);
    if (message.type === 'event') onEvent(message.params);
    else socket.emit(`answer ${message.id}`, message);
  });
  let commands = 0;
  return async (method, params) => {
    const id = ++commands;
    socket.send(JSON.stringify({ id, method, params }));
    const [{ result, error, message }] = await once(socket, `answer ${id}`);
    if (error) throw new Error(`${method}: ${error}: ${message}`);
    return result;
  };
}
