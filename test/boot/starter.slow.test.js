import { expect } from 'chai';
import { execSync } from 'node:child_process';
import { join } from 'node:path';
import { beanwire, folderWith, ROOT } from '../support/app.js';
import { withBeanwire } from '../support/boot.js';

const FILES = {
  'package.json': '{ "name": "shop", "private": true, "type": "module" }',
  'application.properties': 'spring.autoconfigure.enabled=true\nmail.timeout=5s',
  'beans.yaml': 'beans: { orders: { class: java.util.ArrayList, args: [[!ref mailer]] } }',
  'empty.yaml': 'beans: {}',
  'own.yaml': 'beans: { own: { class: ./own.js#OwnMailer, initMethod: connect } }',
  'own.js': "import { Mailer } from 'mail-starter';\nexport class OwnMailer extends Mailer { host = 'own.test'; }",
};

describe('a starter that is packed and installed', () => {
  let cwd;
  const command = (...args) => beanwire(args, { cwd });
  const linesOf = async (...args) => (await command('run', ...args)).stdout.split('\n').filter(Boolean);

  before(function () {
    this.timeout(120_000);
    cwd = folderWith(FILES);
    const npm = (args) => execSync(`npm ${args} --offline --ignore-scripts --cache .cache`, { cwd, stdio: 'pipe' });
    npm(`pack "${join(ROOT, 'fixtures', 'mail-starter')}"`);
    npm('install ./mail-starter-1.0.0.tgz --no-audit --no-fund');
    withBeanwire(cwd);
  });

  it('brings its beans, configuration classes, initializers and listeners', async () => {
    expect(await linesOf()).to.deep.equal([
      'ApplicationStartingEvent',
      'Mailer at default.test within 5000',
      'outbox',
      'ApplicationReadyEvent',
    ]);
  });

  it("gives way to the application's own bean", async () => {
    expect((await linesOf('own.yaml')).slice(1, -1)).to.deep.equal(['OwnMailer at own.test within 1000', 'outbox']);
  });

  it('does nothing unless it is asked for, or where it is excluded', async () => {
    expect(await linesOf('empty.yaml', '--set', 'spring.autoconfigure.enabled=false')).to.deep.equal([]);
    expect(await linesOf('empty.yaml', '--set', 'spring.autoconfigure.exclude=mail-starter')).to.deep.equal([]);
    expect(await linesOf('empty.yaml', '--set', 'spring.autoconfigure.exclude=mail-starter/mail.xml')).to.have.length(
      2,
    );
  });

  it('explains a failure by its analyzer', async () => {
    const { status, stderr } = await command('run', '--', '--mail.host=nowhere');
    expect(status).to.equal(1);
    expect(stderr).to.match(/mail\.xml:5:\d+: error bean-failed: the mail server cannot be reached/);
  });

  it('has --verbose say what matched and why', async () => {
    const { stderr } = await command('run', 'own.yaml', '--verbose');
    const [matched, unmatched] = stderr.split('Conditions that matched:')[1].split('Conditions that did not match:');
    expect(stderr).to.match(/read +mail-starter\/mail\.xml\n +read +mail-starter\/configuration\.js#Outbox/);
    expect(matched).to.contain('the property "mail.enabled" is not set').and.contain('"own" is of type Mailer');
    expect(unmatched).to.match(/bean "mailer" \(.*mail\.xml:5:3\): "own" is of type \.\/index\.js#Mailer/);
    expect(unmatched).to.contain('the module "no-such-template-engine" is not there');
  });

  it('is seen by validate, graph, explain and types as it is by run, and none builds a bean', async () => {
    const [valid, invalid, graph, explained, types] = await Promise.all([
      command('validate', 'beans.yaml'),
      command('validate', 'beans.yaml', '--set', 'mail.enabled=false'),
      command('graph', 'beans.yaml', '--format', 'json'),
      command('explain', 'mailer', 'beans.yaml'),
      command('types', 'beans.yaml'),
    ]);
    expect([valid.status, invalid.status]).to.deep.equal([0, 1]);
    expect(valid.stdout + valid.stderr).to.not.match(/Mailer at|Event/);
    expect(invalid.stdout).to.contain('no bean is named "mailer"');
    expect(JSON.parse(graph.stdout).beans.map(({ name }) => name)).to.include.members(['mailer', 'outbox']);
    expect(explained.stdout).to.contain('default.test').and.contain('application.properties');
    expect(types.stdout).to.match(/^ +mailer: /m);
  });
});
