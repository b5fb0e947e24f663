import { expect } from 'chai';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { folderWith, ROOT } from '../support/app.js';
import { launch } from '../support/process.js';

const EMMA = { isbn: '9780141439587', title: 'Emma' };
const JSON_TYPE = { 'content-type': 'application/json' };

const openShop = (cwd, ...flags) => openFrom('beans.xml', cwd, ...flags);

async function openFrom(file, cwd, ...flags) {
  const shop = launch(['run', join(ROOT, 'examples/bookshop', file), '--set', 'server.port=0', ...flags], { cwd });
  const [, address] = await shop.prints(/listening on (\S+)\n/);
  shop.books = `${address}/books`;
  shop.add = (books) => fetch(shop.books, { method: 'POST', headers: JSON_TYPE, body: JSON.stringify(books) });
  shop.list = async () => (await fetch(shop.books)).json();
  shop.close = () => (shop.kill('SIGTERM'), shop.status);
  return shop;
}

describe('the bookshop example', function () {
  this.timeout(120_000);

  it('keeps what is written over HTTP in a file, and logs each request by itself', async () => {
    const folder = folderWith();
    const first = await openShop(folder);
    expect((await first.add([EMMA])).status).to.equal(201);
    expect((await first.add([{ isbn: '1' }])).status).to.equal(400);
    expect((await fetch(new URL('/actuator/health/readiness', first.books))).status).to.equal(200);
    await first.prints(/POST \/books: added 1\n/);
    expect(await first.close()).to.equal(0);
    expect(first.output).not.to.contain('warning');

    const second = await openShop(folder);
    expect(await second.list()).to.deep.equal([{ id: 1, ...EMMA }]);
    await second.close();
  });

  it('has classes that import nothing but each other', () => {
    const folder = join(ROOT, 'examples/bookshop/src');
    const code = readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'));
    expect(code.join('').match(/from '.*'/g)).to.deep.equal(["from './AccessLog.js'"]);
  });

  for (const file of ['beans.xml', 'beans.yaml']) {
    it(`rolls a batch back if one of its books is refused, under ${file}`, async () => {
      const shop = await openFrom(file, folderWith(), '--profile', 'test');
      await shop.add([EMMA]);
      expect((await shop.add([{ isbn: '9780141439518', title: 'Pride and Prejudice' }, EMMA])).status).to.equal(409);
      expect(await shop.list()).to.deep.equal([{ id: 1, ...EMMA }]);
      await shop.close();
    });
  }

  it('finishes a request under way on SIGTERM, and closes the server before the database', async () => {
    const shop = await openShop(folderWith(), '--profile', 'test', '--verbose');
    const upload = request(shop.books, {
      method: 'POST',
      headers: { ...JSON_TYPE, expect: '100-continue' },
      agent: false,
    });
    await once(upload, 'continue');
    const closed = shop.close();
    while (
      await fetch(shop.books).then(
        ({ ok }) => ok,
        () => false,
      )
    );
    const [response] = await once(upload.end(JSON.stringify([EMMA])), 'response');
    expect(response.resume().statusCode).to.equal(201);
    expect(await closed).to.equal(0);
    expect(shop.output.match(/stopped server|destroyed database/g)).to.deep.equal([
      'stopped server',
      'destroyed database',
    ]);
  });
});
