import { existsSync } from 'node:fs';
import { chromium } from 'playwright-core';

const PLACES = ['/usr/bin/chromium', '/usr/bin/chromium-browser', '/usr/bin/google-chrome'];

const FLAGS = [
  '--no-sandbox',
  '--enable-unsafe-swiftshader',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

/** Starts the system's Chromium, or the one that `CHROMIUM` names. */
export function startBrowser() {
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? PLACES.find(existsSync), args: FLAGS });
}
