import { expect } from 'chai';
import { readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beansXml, folderWith } from '../../support/app.js';
import { migrated, migratedBeans } from '../../support/migration.js';

const TWO = '<bean id="a" class="com.acme.A"/><bean id="b" class="com.acme.B"/>';

describe('migrate: what it writes', () => {
  it('changes nothing on a second run', async () => {
    const { again } = await migratedBeans(TWO);
    expect(new Set((await again()).outcomes.values())).to.deep.equal(new Set(['unchanged']));
  });

  it('updates its own files, and keeps those that were edited, run after run', async () => {
    const project = await migratedBeans(TWO);
    writeFileSync(join(project.out, 'src/acme/A.ts'), 'export class A { ported = true; }');
    writeFileSync(join(project.source, 'app.xml'), beansXml(TWO.replaceAll('/>', ' p:size="1"/>')));
    const { outcomes } = await project.again();
    await project.again();
    expect([outcomes.get('src/acme/A.ts'), outcomes.get('src/acme/B.ts')]).to.deep.equal(['kept', 'updated']);
    expect(project.read('src/acme/A.ts')).to.include('ported');
  });

  it('keeps a file that was in the folder before', async () => {
    const out = folderWith({ 'package.json': '{ "name": "mine" }' });
    const { outcomes } = await migrated({ 'app.xml': beansXml(TWO) }, { out });
    expect(outcomes.get('package.json')).to.equal('kept');
  });

  it('writes nothing in a dry run', async () => {
    const { out, outcomes } = await migrated({ 'app.xml': beansXml(TWO) }, { dryRun: true });
    expect(outcomes.get('src/acme/A.ts')).to.equal('created');
    expect(readdirSync(out)).to.deep.equal([]);
  });

  it('stays inside its folder whatever a class, an import or a location is called', async () => {
    const parent = folderWith();
    const project = await migrated(
      {
        'a/b/app.xml': beansXml(`
          <import resource="../../shared.xml"/>
          <context:property-placeholder location="classpath:../../gone.properties"/>
          <bean id="x" class="../../Escape"/><bean id="y" class="com...Dots" p:text="*/ \${a}"/>`),
        'shared.xml': beansXml('<bean id="z" class="com.acme.Z"/>'),
      },
      { from: ['a/b/app.xml'], out: join(parent, 'one/two') },
    );
    expect([readdirSync(parent), readdirSync(join(parent, 'one'))]).to.deep.equal([['one'], ['two']]);
    expect([...project.outcomes.keys()]).to.include.members(['shared.yaml', 'gone.properties', 'src/app/Escape.ts']);
    expect(project.remaining).to.deep.equal([]);
  });

  it('does not write through a link', async () => {
    const [out, elsewhere] = [folderWith(), folderWith()];
    symlinkSync(elsewhere, join(out, 'src'));
    await migrated({ 'app.xml': beansXml(TWO) }, { out });
    expect(readdirSync(elsewhere)).to.deep.equal([]);
  });
});
