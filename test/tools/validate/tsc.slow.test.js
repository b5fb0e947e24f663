import { expect } from 'chai';
import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { validate } from '../../../lib/index.js';
import { beansXml, beanwire, folderWith, ROOT } from '../../support/app.js';
import { brief } from './checks.js';

const SOURCE = `
export interface Finder<T> { find(id: number): T }
export class Right { find(id: number): string { return String(id); } }
export class Wrong { find(id: string): number { return Number(id); } static make(): Wrong { return new Wrong(); } }
export class Service {
  all: Finder<string>[] = [];
  byName = new Map<string, Finder<string>>();
  unique = new Set<Finder<string>>();
  byKey: Record<string, Finder<string>> = {};
  size = 0;
  constructor(readonly finder: Finder<string>) {}
  setSpare(_: Finder<string>): void {}
}
export const unrelated: number = 'an error elsewhere';`;

const BEANS = `<bean id="right" class="./a.ts#Right"/><bean id="wrong" class="./a.ts#Wrong" factory-method="make"/>
<bean class="./a.ts#Service" c:finder-ref="right" p:size="3" p:spare-ref="right"/>
<bean class="./a.ts#Service" c:finder-ref="wrong">
  <property name="spare" ref="wrong"/>
  <property name="all"><list><ref bean="right"/>
    <bean class="./a.ts#Wrong"/></list></property>
  <property name="byName"><map><entry key="a" value-ref="right"/>
    <entry key="b" value-ref="wrong"/></map></property>
  <property name="unique"><set><ref bean="right"/>
    <ref bean="wrong"/></set></property>
  <property name="byKey"><map><entry key="a" value-ref="right"/>
    <entry key="b" value-ref="wrong"/></map></property>
</bean>`;

function project(files) {
  const tsconfig = JSON.stringify({ compilerOptions: { strict: true, types: [], lib: ['es2022'] }, include: ['*.ts'] });
  const folder = folderWith({ 'a.ts': SOURCE, 'beans.xml': beansXml(BEANS), 'tsconfig.json': tsconfig, ...files });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  return folder;
}

describe('validate with tsc', function () {
  this.timeout(120_000);

  it("finds at the configuration's lines what reflection cannot, and leaves no file behind", async () => {
    const folder = project();
    expect(await validate(join(folder, 'beans.xml'))).to.deep.equal([]);
    const findings = await validate(join(folder, 'beans.xml'), { tsc: true });
    expect(brief(findings)).to.deep.equal([4, 5, 7, 9, 11, 13].map((line) => `error tsc-error:${line}`));
    expect(readdirSync(folder)).to.have.members(['a.ts', 'beans.xml', 'node_modules', 'tsconfig.json']);
  });

  it('compares exports, functions, bound methods and the results of chained calls', async () => {
    const source = `${SOURCE}
      export const parse = (text: string): number => text.length;
      export const show = (id: number): string => String(id);
      export const finder = { find: parse };
      export class Hooks { hook?: (id: number) => string; finder?: Finder<string>; }
      export class Builder { wrong(): Wrong { return new Wrong(); } }`;
    const hooks = (name, value) => `<bean class="./a.ts#Hooks"><property name="${name}">${value}</property></bean>`;
    const beans = [
      '<bean id="right" class="./a.ts#Right"/><bw:function id="parse" from="./a.ts#parse"/>',
      '<bean id="built" class="./a.ts#Builder"><bw:call method="wrong" chain="true"/></bean>',
      hooks('hook', '<bw:function from="./a.ts#show"/>') + hooks('hook', '<bw:method bean="right" name="find"/>'),
      hooks('hook', '<bw:function from="./a.ts#parse"/>'),
      hooks('hook', '<bw:method bean="built" name="find"/>'),
      hooks('hook', '<ref bean="parse"/>'),
      hooks('finder', '<bw:export from="./a.ts#finder"/>'),
    ];
    const file = join(project({ 'a.ts': source, 'beans.xml': beansXml(beans.join('\n')) }), 'beans.xml');
    expect(brief(await validate(file, { tsc: true }))).to.deep.equal(
      [5, 6, 7, 8].map((line) => `error tsc-error:${line}`),
    );
  });

  it('is asked for by --tsc', async () => {
    const { status, stdout } = await beanwire(['validate', 'beans.xml', '--tsc'], { cwd: project() });
    expect(status).to.equal(1);
    expect(stdout).to.include('error tsc-error');
  });

  it('fails where the compiler cannot check types', async () => {
    const findings = await validate(join(project({ 'broken.ts': 'class {' }), 'beans.xml'), { tsc: true });
    expect(brief(findings)).to.include('error tsc-failed');
  });
});
