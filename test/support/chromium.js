import { chromium } from 'playwright-core';
import { browserPath } from './browser-path.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];
const USUAL_PLACES = [
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];
const FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  '--enable-unsafe-swiftshader',
];

/** Chromium or Chrome: the one that FICKLAB_CHROMIUM names, else the first on the PATH. */
export function chromiumPath() {
  return browserPath({
    browser: 'Chromium or Chrome',
    variable: 'FICKLAB_CHROMIUM',
    names: NAMES,
    usualPlaces: USUAL_PLACES,
    debianPackage: 'chromium',
  });
}

export function launchChromium(options) {
  return chromium.launch({ executablePath: chromiumPath(), args: FLAGS, ...options });
}

/** A tab behind a proxy. `onRequest` is told each address that its pages ask for. */
export async function chromiumTab(proxyPort, onRequest) {
  const browser = await launchChromium({ proxy: { server: `http://127.0.0.1:${proxyPort}` } });
  const context = await browser.newContext({ viewport: { width: 1200, height: 1400 } });
  context.on('request', (request) => onRequest(request.url())).setDefaultTimeout(60_000);
  return { page: await context.newPage(), close: () => browser.close() };
}
