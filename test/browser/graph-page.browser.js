// Run by `npm run test:browser`, since it needs Chromium.
import { expect } from 'chai';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beansXml, beanwire, folderWith } from '../support/app.js';
import { AWKWARD_NAMES, awkwardFile, SHOP, xmlFile } from '../tools/graph/drawing.js';
import { launchChromium } from './chromium.js';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Three files, in each of which 20 views need the same 30 filters. */
function crowdedFiles() {
  const file = (f) => {
    const refs = times(30, (n) => `<ref bean="filter${f}.${n}"/>`).join('');
    const filters = times(30, (n) => `<bean id="filter${f}.${n}" class="com.acme.Filter"/>`);
    const list = `<property name="filters"><list>${refs}</list></property>`;
    const views = times(
      20,
      (n) => `<bean id="view${f}.${n}" class="com.acme.View" p:base-ref="filter0.0">${list}</bean>`,
    );
    return [`part${f}.xml`, beansXml([...filters, ...views].join('\n'))];
  };
  const folder = folderWith(Object.fromEntries(times(3, file)));
  return times(3, (f) => join(folder, `part${f}.xml`));
}

describe('the page of beanwire graph', () => {
  let browser, page, complaints;
  before(async () => (browser = await launchChromium()));
  after(() => browser?.close());
  afterEach(async () => {
    await page.close();
    expect(complaints).to.eql([]);
  });

  async function open(...args) {
    const out = join(folderWith(), 'graph.html');
    await beanwire(['graph', ...args, '--out', out]);
    const url = pathToFileURL(out).href;
    complaints = [];
    page = await browser.newPage({ viewport: { width: 1400, height: 850 }, offline: true });
    page.setDefaultTimeout(15000);
    page.on('pageerror', (error) => complaints.push(error.stack));
    page.on('console', (message) => complaints.push(message.text()));
    page.on('request', (request) => request.url().startsWith(url) || complaints.push(request.url()));
    await page.goto(url);
  }

  const box = (title) => page.locator('#scene .box', { has: page.getByText(title, { exact: true }) }).first();
  const titles = (selector = '') => page.locator(`#scene .box${selector} .title`).allTextContents();
  const section = (name) => page.getByRole('region', { name, exact: true });
  const heading = (text) => page.locator('#panel h2').getByText(text, { exact: true }).waitFor();
  const rectangles = () =>
    page
      .locator('#scene .box > rect:last-of-type')
      .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));

  async function expectTidy() {
    const canvas = await page.locator('#canvas').boundingBox();
    const all = await rectangles();
    const overlap = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    expect(all.filter((a) => all.some((b) => overlap(a, b)))).to.eql([]);
    expect(
      all.filter(({ left, right, top, bottom }) => left < 0 || right > canvas.width || top < canvas.y || bottom > 850),
    ).to.eql([]);
  }

  it('draws every bean in sight, left of what it needs, with the faults marked', async () => {
    await open(SHOP);
    await expectTidy();
    expect((await box('api').boundingBox()).x).to.be.below((await box('orders').boundingBox()).x);
    expect(await titles('.error')).to.eql(['receipts']);
    expect(await titles('.missing')).to.eql(['mailr']);
    expect(await page.locator('#scene .arrow.faulty').count()).to.equal(1);
  });

  it("shows a clicked bean's definition, line, advice and neighbours", async () => {
    await open(SHOP);
    await box('orders').click();
    await heading('orders');
    expect(await page.locator('#panel .source').textContent()).to.match(/shop\.xml:11$/);
    expect(await section('Definition').textContent()).to.include('property currency "EUR"');
    expect(await section('Advice').textContent()).to.include('around transactions.transact()');
    expect(await section('Needed by').getByRole('link').allTextContents()).to.eql(['api']);
    expect(await titles('.lit'))
      .to.include('cards')
      .and.not.include('catalog');
  });

  it('follows a link in the panel, and goes back', async () => {
    await open(SHOP, '--focus', 'orders');
    await section('Needs').getByRole('link', { name: 'pool' }).click();
    await heading('pool');
    expect(await section('Definition').textContent()).to.include('shop:****@');
    await page.goBack();
    await heading('orders');
    await page.keyboard.press('Escape');
    await page.getByText('An arrow points to what a bean needs').waitFor();
  });

  it('searches by class and by alias, from the keyboard', async () => {
    await open(SHOP);
    await page.keyboard.press('/');
    await page.keyboard.type('payments');
    expect(await titles('.lit')).to.have.members(['cards', 'invoices']);
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await heading('invoices');
    await page.getByRole('combobox').fill('datasource');
    await page.getByRole('option').click();
    await heading('pool');
  });

  it('zooms, pans without selecting, and fits again', async () => {
    await open(SHOP);
    const first = await box('orders').boundingBox();
    await page.mouse.move(first.x + 20, first.y + 20);
    await page.mouse.down();
    await page.mouse.move(first.x + 120, first.y + 20, { steps: 4 });
    await page.mouse.up();
    expect((await box('orders').boundingBox()).x).to.be.closeTo(first.x + 100, 1);
    expect(page.url()).not.to.include('bean=');
    await page.locator('#canvas').dispatchEvent('wheel', { deltaY: 100 });
    expect((await box('orders').boundingBox()).width).to.be.below(first.width);
    await page.getByRole('button', { name: 'Fit' }).click();
    expect((await box('orders').boundingBox()).x).to.be.closeTo(first.x, 1);
    await page.getByRole('button', { name: 'Zoom in' }).click();
    expect((await box('orders').boundingBox()).width).to.be.above(first.width);
  });

  it('leads from the files of a crowded configuration, through stacks, to one bean', async () => {
    await open(...crowdedFiles());
    expect(await titles()).to.have.members(['part0.xml', 'part1.xml', 'part2.xml']);
    await box('part1.xml').click();
    await box('View').click();
    await heading('View');
    expect(await titles()).to.have.members(['View', 'Filter', 'filter0.0']);
    await expectTidy();
    await section('Beans').getByRole('link', { name: 'view1.7' }).click();
    await heading('view1.7');
    expect(await titles()).to.have.length(32);
  });

  it('says so where a part is too entangled to lay out', async () => {
    await open(...crowdedFiles());
    await page.getByRole('link', { name: 'All beans' }).click();
    await page.getByRole('link', { name: 'Unstack' }).click();
    await page.getByText('150 boxes are too entangled').waitFor();
    expect(await page.locator('#scene .arrow').count()).to.equal(0);
  });

  it('draws cycles, a bean that needs itself, and no beans at all', async () => {
    await open(xmlFile('<bean id="a" class="x.A" p:b-ref="b" p:me-ref="a"/><bean id="b" class="x.B" p:a-ref="a"/>'));
    expect(await page.locator('#scene .arrow').count()).to.equal(3);
    await expectTidy();
    expect(complaints).to.eql([]);
    await open(xmlFile(''));
    await heading('0 beans');
  });

  it("keeps users' text as text", async () => {
    await open(awkwardFile());
    for (const [index, name] of AWKWARD_NAMES.entries()) {
      await page.getByRole('button', { name: 'Fit' }).click();
      await page.locator('#scene .box').nth(index).click();
      await page.locator('#scene .box').nth(index).and(page.locator('.selected')).waitFor();
      expect(await page.locator('#panel h2').textContent()).to.equal(name);
    }
    expect(await page.locator('img').count()).to.equal(0);
    expect(await page.title()).to.equal('beans.json · Beanwire');
  });
});
