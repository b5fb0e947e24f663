import { expect } from 'chai';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';
import { beanwire, folderWith, ROOT } from '../../support/app.js';

describe('beanwire types', () => {
  it('writes a file with which the right uses compile, and each wrong one does not', async function () {
    this.timeout(180_000);
    const cwd = folderWith({ 'package.json': '{ "type": "module" }' });
    cpSync(join(ROOT, 'fixtures', 'types'), cwd, { recursive: true });
    symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'), 'junction');
    expect(await beanwire(['types', 'beans.yaml', '--out', 'generated/beans.d.ts'], { cwd })).to.eql({
      status: 0,
      stdout: '',
      stderr: '',
    });

    const inFolder = (folder) => readdirSync(join(cwd, folder)).map((file) => join(cwd, folder, file));
    const files = ['generated', 'compiles', 'fails'].flatMap(inFolder);
    const program = ts.createProgram(files, {
      strict: true,
      module: ts.ModuleKind.NodeNext,
      types: ['node'],
      typeRoots: [join(ROOT, 'node_modules', '@types')],
      paths: { beanwire: [join(ROOT, 'lib', 'index.ts')] },
    });
    const faults = files.flatMap((file) =>
      program
        .getSemanticDiagnostics(program.getSourceFile(file))
        .map(
          ({ file: source, start }) => `${relative(cwd, file)}:${source.getLineAndCharacterOfPosition(start).line + 1}`,
        ),
    );
    expect(faults).to.eql(inFolder('fails').map((file) => `${relative(cwd, file)}:5`));
  });

  describe('for a small application', () => {
    const beans = (name, className = './a.js#A') => `beans: { ${name}: { class: '${className}' } }`;
    const app = () => folderWith({ 'a.js': 'exports.A = class A {}', 'beans.yaml': beans('first') });
    const types = (cwd, ...flags) => beanwire(['types', 'beans.yaml', ...flags], { cwd });

    it('passes --check while the file is fresh, and points at the line that is stale', async () => {
      const cwd = app();
      const flags = ['--out', 'beans.d.ts'];
      expect((await types(cwd, ...flags, '--check')).stderr).to.include('beans.d.ts does not exist');
      await types(cwd, ...flags);
      const written = readFileSync(join(cwd, 'beans.d.ts'), 'utf8');
      expect((await types(cwd, ...flags, '--check')).status).to.equal(0);

      writeFileSync(join(cwd, 'beans.yaml'), beans('second'));
      const { status, stderr } = await types(cwd, ...flags, '--check');
      expect(status).to.equal(1);
      expect(stderr).to.match(/beans\.d\.ts:\d+:3: error stale-types: .*"second: /);
      expect(readFileSync(join(cwd, 'beans.d.ts'), 'utf8')).to.equal(written);
      expect((await types(cwd, ...flags)).status).to.equal(0);
    });

    it('does not replace a file that it did not write', async () => {
      const { status, stderr } = await types(app(), '--out', 'a.js');
      expect([status, stderr.includes('file-exists')]).to.eql([1, true]);
    });

    it('fails on a class that does not exist', async () => {
      const cwd = app();
      writeFileSync(join(cwd, 'beans.yaml'), beans('first', './a.js#B'));
      expect(await types(cwd)).to.include({ status: 1, stdout: '' });
    });

    it('leaves out infrastructure', async () => {
      const cwd = app();
      writeFileSync(join(cwd, 'a.properties'), '');
      writeFileSync(join(cwd, 'beans.yaml'), `propertyFiles: a.properties\n${beans('first')}`);
      expect((await types(cwd)).stdout)
        .to.include('  first:')
        .and.not.include('Configurer');
    });

    it('gives unknown for a package that has no declarations', async () => {
      const cwd = app();
      mkdirSync(join(cwd, 'node_modules', 'bare'), { recursive: true });
      writeFileSync(join(cwd, 'node_modules', 'bare', 'index.js'), 'exports.A = class A {}');
      writeFileSync(join(cwd, 'beans.yaml'), beans('first', 'bare#A'));
      expect((await types(cwd)).stdout)
        .to.include('  first: unknown;')
        .and.not.include("'bare'");
    });

    it('takes --check without --out for wrong usage', async () => {
      expect((await types(app(), '--check')).status).to.equal(2);
    });
  });
});
