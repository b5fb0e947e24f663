import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beansXml, beanwire, folderWith, ROOT } from '../support/app.js';
import { projectIn } from '../support/migration.js';

const SHOP = join(ROOT, 'fixtures', 'spring-shop');
const JAVA = join(SHOP, 'src', 'main', 'java');

describe('beanwire migrate', () => {
  it('turns a Maven project into one that compiles, runs and passes its smoke test', async () => {
    const out = folderWith();
    const { status, stdout } = await beanwire(['migrate', SHOP, '--java', JAVA, '--out', out]);
    expect(status).to.equal(0);
    expect(stdout).to.include('1 property to supply').and.include('1 class to port');
    expect(projectIn(out, { entry: 'beans.yaml' }).typeErrors()).to.deep.equal([]);
    mkdirSync(join(out, 'node_modules'));
    symlinkSync(ROOT, join(out, 'node_modules', 'beanwire'), 'junction');
    // Its scheduled task would keep a process of its own running.
    const context = await projectIn(out, { entry: 'beans.yaml' }).start({ profiles: ['production'] });
    expect(context.getBean('transactionManager').dataSource).to.equal(context.getBean('dataSource'));
    await context.close();

    const report = execFileSync(process.execPath, ['--test', '--test-reporter=tap', 'test/smoke.test.js'], {
      cwd: out,
    });
    expect(String(report)).to.include('# pass 2');
  });

  it('lists what it would write in a dry run', async () => {
    const out = folderWith();
    const { stdout } = await beanwire(['migrate', SHOP, '--out', out, '--dry-run']);
    expect(stdout).to.match(/would create .*OrderService\.ts/);
    expect(readdirSync(out)).to.deep.equal([]);
  });

  it('migrates the good files beside a bad one, and ends with 1', async () => {
    const cwd = folderWith({ 'good.xml': beansXml('<bean class="com.acme.A"/>'), 'bad.xml': '<beans>' });
    const { status, stderr } = await beanwire(['migrate', 'bad.xml', 'good.xml', '--out', 'new'], { cwd });
    expect(status).to.equal(1);
    expect(stderr).to.match(/^bad\.xml:1:/m);
    expect(readdirSync(join(cwd, 'new'))).to.include('good.yaml');
  });

  it('ends with 2 without a folder to write to', async () => {
    expect((await beanwire(['migrate', SHOP])).status).to.equal(2);
  });
});

describe('beanwire validate --java', () => {
  it('fails on a setter that the Java class lacks', async () => {
    const cwd = folderWith({
      'beans.xml': beansXml('<bean class="com.acme.shop.orders.JdbcOrderStore" p:dataSorce="x"/>'),
    });
    const { status, stdout } = await beanwire(['validate', 'beans.xml', '--java', JAVA], { cwd });
    expect(status).to.equal(1);
    expect(stdout).to.include('has no public setter setDataSorce()').and.include('only your Java sources were read');
  });
});
