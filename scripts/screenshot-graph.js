// Makes docs/graph.png again. It needs a build, and Chromium on PATH.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { launchChromium } from '../test/browser/chromium.js';

const root = join(import.meta.dirname, '..');
const command = [join(root, 'bin', 'beanwire.js'), 'graph', 'shop.xml', '--format', 'html'];
const html = execFileSync(process.execPath, command, { cwd: join(root, 'fixtures', 'graph'), encoding: 'utf8' });

const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1400, height: 680 } });
await page.setContent(html);
await page.evaluate('location.hash = "view=all&bean=orders"');
await page.locator('.selected').waitFor();
await page.screenshot({ path: join(root, 'docs', 'graph.png') });
await browser.close();
