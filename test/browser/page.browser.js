import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { launchChromium } from '../support/chromium.js';
import { execStory } from '../support/story.js';

describe('ficklab exec', () => {
  it('writes a page that draws its figures with no other file', async () => {
    const { path } = await execStory({ out: 'out.html' });
    const browser = await launchChromium();
    try {
      const page = await browser.newPage({ offline: true });
      const fetched = [];
      page.on('request', (request) => /^(data|blob):/.test(request.url()) || fetched.push(request.url()));
      await page.goto(pathToFileURL(path).href);
      await page.locator('.heatmaplayer image').first().waitFor();
      assert.equal(await page.locator('h1').innerText(), 'Spread');
      assert.equal(await page.locator('math msqrt').count(), 1);
      assert.equal(await page.getByText('<b>\nfound').count(), 1);
      assert.deepEqual(fetched, [pathToFileURL(path).href]);
    } finally {
      await browser.close();
    }
  });
});
