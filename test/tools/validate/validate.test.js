import { expect } from 'chai';
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { validate } from '../../../lib/index.js';
import { validateFiles } from '../../../lib/tools/validate/validate.js';
import { beansXml, folderWith } from '../../support/app.js';
import { brief, briefly, check, KIT, needing } from './checks.js';

describe('validate', () => {
  it('finds the faults of lazy, prototype and unused beans in one run', async () => {
    const body = `${needing('x', 'a', 'lazy-init="true"')}
      <bean id="b" class="kit.Person" scope="prototype" p:age="old"/>`;
    expect(await briefly(body)).to.deep.equal(['error missing-bean:2', 'error type-mismatch:3']);
  });

  it('gives one finding for one cause, and lists its other places', async () => {
    const findings = await check([needing('ghost', 'a'), needing('ghost', 'b'), needing('ghost', 'c')].join('\n'));
    expect(brief(findings)).to.deep.equal(['error missing-bean:2']);
    expect(findings[0].related.map(({ line }) => line)).to.deep.equal([3, 4]);
  });

  it('does not call a bean missing whose file has a fault of syntax', async () => {
    const files = { 'broken.xml': beansXml('<bean id="there" class="kit.Person">') };
    const findings = await check(`<import resource="broken.xml"/>\n${needing('there')}\n${needing('ghost', 'b')}`, {
      files,
    });
    expect(findings.map(({ code, subject }) => (code === 'missing-bean' ? subject : code))).to.have.members([
      'invalid-xml',
      'ghost',
    ]);
  });

  it('reports a file that is not there, and does not reject', async () => {
    expect(brief(await validate(join(folderWith(), 'absent.xml')))).to.deep.equal(['error missing-resource']);
    expect(brief(await validate([]))).to.deep.equal(['error missing-resource']);
  });

  describe("and the user's code", () => {
    const made = [];
    class Plain {
      constructor() {
        made.push(this.constructor.name);
      }
    }
    class Editor extends Plain {
      postProcessBeanFactory({ registry }) {
        registry.registerBeanDefinition('added', { class: 'Plain' });
      }
    }
    class PureEditor extends Editor {
      static pure = true;
      helper = null;
    }
    const classes = { ...KIT, Plain, Editor, PureEditor };
    beforeEach(() => (made.length = 0));

    it('builds no bean, and doubts what a post-processor that is not pure might supply', async () => {
      const findings = await briefly(`${needing('added')}<bean class="Plain"/><bean class="Editor"/>`, { classes });
      expect([findings, made]).to.deep.equal([['warning missing-bean:2'], []]);
    });

    it('runs a pure post-processor', async () => {
      const body = '<bean class="kit.Box" c:_0-ref="added"/><bean class="PureEditor"/>';
      expect([await briefly(body, { classes }), made]).to.deep.equal([[], ['PureEditor']]);
    });

    it('does not run a pure post-processor that needs a bean which is not', async () => {
      await check('<bean class="PureEditor" p:helper-ref="p"/><bean id="p" class="Plain"/>', { classes });
      await check('<bean class="PureEditor"><property name="helper"><bean class="Plain"/></property></bean>', {
        classes,
      });
      expect(made).to.deep.equal([]);
    });

    it('knows the scopes of a CustomScopeConfigurer without building them', async () => {
      const body = `<bean class="org.springframework.beans.factory.config.CustomScopeConfigurer">
        <property name="scopes"><map><entry key="job"><bean class="Plain"/></entry></map></property></bean>
        <bean class="Plain" scope="job"/>`;
      expect([await briefly(body, { classes }), made]).to.deep.equal([[], []]);
    });

    it('imports no module with classes: false', async () => {
      const module = `import fs from 'node:fs'; fs.writeFileSync(new URL('loaded', import.meta.url), '');
        export class A {}`;
      const xml = beansXml('<bw:classes package="app" path="./a.mjs"/><bean class="./a.mjs#A"/><bean class="app.A"/>');
      const folder = folderWith({ 'a.mjs': module, 'beans.xml': xml });
      expect(await validate(join(folder, 'beans.xml'), { classes: false })).to.deep.equal([]);
      expect(existsSync(join(folder, 'loaded'))).to.equal(false);
      expect(await validate(join(folder, 'beans.xml'))).to.deep.equal([]);
      expect(existsSync(join(folder, 'loaded'))).to.equal(true);
    });
  });

  it('only doubts an override of a bean that a post-processor may add', async () => {
    const files = { 'o.properties': 'added.age=3' };
    const override = '<context:property-override location="o.properties"/>';
    expect(await briefly(override, { files })).to.deep.equal(['error invalid-override:2']);
    expect(await briefly(`${override}<bean class="kit.Editor"/>`, { files })).to.deep.equal([
      'warning invalid-override:2',
    ]);
  });

  describe('of Java files', () => {
    const java = (body, options) => briefly(body, { classes: false, ...options });

    it('goes without classes by itself, with one note', async () => {
      const body = '<bean class="com.acme.A"/><bean class="com.acme.B" scope="step"/>';
      expect(await briefly(body, { classes: undefined })).to.deep.equal([
        'note java-classes',
        'warning unknown-scope:2',
      ]);
    });

    it('keeps to the classes once one is in a module, or a package is mapped', async () => {
      const files = { 'a.mjs': 'export class A {}' };
      const body = '<bean class="./a.mjs#A"/><bean class="com.acme.B"/>';
      expect(await briefly(body, { classes: undefined, files })).to.deep.equal(['error unknown-class:2']);
      expect(await briefly('<bean class="com.acme.B"/>')).to.deep.equal(['error unknown-class:2']);
    });

    it('takes a scan of a package that is mapped nowhere for a sign of Java', async () => {
      const body = '<context:component-scan base-package="com.acme"/>';
      expect(await briefly(body, { classes: undefined })).to.deep.equal(['note java-classes']);
    });

    it("does not take the twin of a library's class for a sign of Node", async () => {
      const body = `<bean class="org.apache.commons.dbcp.BasicDataSource" p:url="jdbc:postgresql:shop"/>
        <bean class="com.acme.Orders"/>`;
      expect(await briefly(body, { classes: undefined })).to.deep.equal(['note java-classes']);
    });

    it("takes the class path from Maven's layout", async () => {
      const folder = folderWith({
        'src/test/resources/spring/test.xml': beansXml('<import resource="classpath:spring/app.xml"/>'),
        'src/main/resources/spring/app.xml': beansXml(needing('ghost')),
      });
      const findings = await validate(join(folder, 'src/test/resources/spring/test.xml'));
      expect(brief(findings)).to.deep.equal(['note java-classes', 'error missing-bean:2']);
    });

    it('takes the id of an unknown element as a bean, and doubts other missing ones', async () => {
      const body = `<x:queue id="queue"/>\n${needing('queue')}\n${needing('ghost', 'b')}`;
      expect(await java(body)).to.deep.equal(['warning unhandled-element:2', 'warning missing-bean:4']);
    });

    it('is sure of a missing bean beside an element that defines none', async () => {
      const body = `<context:spring-configured/>\n${needing('ghost')}`;
      expect(await java(body)).to.deep.equal(['warning unhandled-element:2', 'error missing-bean:3']);
    });

    it('doubts a missing bean beside a scan, and is told of beans from outside', async () => {
      const scanned = await java(`<context:component-scan base-package="com.acme"/>\n${needing('ghost')}`);
      expect(scanned).to.include('warning missing-bean:3');
      const body = `${needing('userDao')}\n<bean class="a.B"><property name="c"><ref parent="c"/></property></bean>`;
      expect(await java(body)).to.deep.equal(['error missing-bean:2', 'warning missing-parent-context:3']);
      expect(await java(body, { knownBeans: ['*Dao', 'c'] })).to.deep.equal([]);
    });

    it('only warns of what a scope, the build or an older Spring may make right', async () => {
      expect(await java('<bean class="#{step[type]}"/>')).to.deep.equal(['warning expression-failed:2']);
      expect(await java('<bean class="a.B" p:v="${v}"/>', { properties: { v: '${v}' } })).to.deep.equal([
        'warning placeholder-cycle:2',
      ]);
      const query = '<bean class="a.B"><property name="sql" value="id = #{id,type=INT}"/></bean>';
      const files = { 'beans.xml': `<!DOCTYPE beans SYSTEM "spring-beans.dtd">\n<beans>${query}</beans>` };
      expect(await java(query)).to.deep.equal(['error invalid-expression:2']);
      expect(await java('', { files })).to.deep.equal(['warning invalid-expression:2']);
    });

    it('only warns of what a parent context, a server or another file may make right', async () => {
      const body = `<import resource="osgibundle:a.xml"/>\n<bean id="a" parent="a"/>\n<bean id="t" lazy-init="true"/>`;
      expect(await java(body)).to.deep.equal([
        'warning invalid-location:2',
        'warning parent-cycle:3',
        'warning missing-class:4',
      ]);
    });

    it('only notes a placeholder that a Java configurer may know', async () => {
      const body = '<bean class="com.acme.VaultPlaceholderConfigurer"/><bean class="a.B" p:c="${key}"/>';
      expect(await java(body)).to.deep.equal(['note unresolved-placeholder:2']);
    });
  });

  describe('of placeholders', () => {
    it('warns of one with no value, says nothing of what follows, and lists the keys', async () => {
      const body = `<bean class="kit.Person" p:age="\${age}" p:friend-ref="\${friend}"/><bean class="\${type}"/>`;
      const file = join(folderWith({ 'beans.xml': beansXml(body) }), 'beans.xml');
      const { summary } = await validateFiles([file], { classes: KIT, variables: {} });
      expect(summary).to.deep.include({ errors: 0, warnings: 3, keysToSupply: ['age', 'friend', 'type'] });
    });

    it('blames the placeholder where a lenient configurer or a location leaves one standing', async () => {
      const lenient = `<context:property-placeholder ignore-unresolvable="true"/>\n${needing('${who}')}`;
      expect(await briefly(lenient)).to.deep.equal(['warning unresolved-placeholder:3']);
      const located = '<context:property-placeholder location="file:${conf}/app.properties"/>';
      expect(await briefly(located)).to.deep.equal(['warning unresolved-placeholder:2']);
    });

    it('doubts a missing bean while an import waits for a value', async () => {
      const findings = await briefly(`<import resource="\${stage}.xml"/>\n${needing('db')}`);
      expect(findings).to.deep.equal(['warning unresolved-placeholder:2', 'warning missing-bean:3']);
    });
  });

  describe('of several files', () => {
    const project = () =>
      folderWith({
        'pom.xml': '<project/>',
        'package.json': '{ "imports": {}, "name": "app" }',
        'alerts.yaml': 'groups: []',
        'META-INF/beans.xml': '<beans xmlns="https://jakarta.ee/xml/ns/jakartaee"><interceptors/></beans>',
        'conf/a.xml': beansXml(needing('b')),
        'conf/b.yaml': 'beans:\n  b: { class: kit.Person }',
        'target/classes/a.xml': beansXml(needing('stale')),
      });
    const filesOf = ({ files }) => files.map((file) => basename(file));

    it('finds the bean files in a folder or by a pattern, and makes one context of them', async () => {
      const report = await validateFiles([project()], { classes: KIT });
      expect([filesOf(report), report.diagnostics]).to.deep.equal([['a.xml', 'b.yaml'], []]);
      expect(filesOf(await validateFiles([join(project(), '**/*.xml')], { classes: KIT }))).to.deep.equal(['a.xml']);
    });

    it('checks each by itself on request', async () => {
      expect(brief(await validate(project(), { classes: KIT, each: true }))).to.deep.equal(['error missing-bean:2']);
    });

    it('fails where it finds none', async () => {
      expect(brief(await validate(folderWith({ 'pom.xml': '<project/>' })))).to.deep.equal(['error missing-resource']);
    });

    it('reads a file that another imports only there', async () => {
      const folder = folderWith({
        'a.xml': beansXml('<bean class="kit.Person"/>'),
        'main.xml': beansXml('<import resource="a.xml"/>'),
      });
      expect((await validateFiles([folder], { classes: KIT })).summary.beans).to.equal(1);
    });
  });

  describe('of profiles', () => {
    const body = `${needing('db')}
      <beans profile="prod"><bean id="db" class="kit.Person"/></beans>
      <beans profile="test"><bean id="db" class="kit.Person" p:age="x"/></beans>
      <beans profile="prod &amp; eu">${needing('ghost', 'b')}</beans>`;

    it('checks the default and each profile, and names them in each finding', async () => {
      const findings = await check(body, { allProfiles: true });
      expect(findings.map(({ line, profiles }) => [line, profiles])).to.deep.equal([
        [2, ['default', 'eu']],
        [4, ['test']],
        [5, ['prod+eu']],
      ]);
      expect(findings[1].message).to.match(/\(profile test\)$/);
    });

    it('says that a missing bean is under a profile, which for Java files is only a warning', async () => {
      const [finding] = await check(body);
      expect([finding.severity, finding.hint]).to.satisfy(
        ([severity, hint]) => severity === 'error' && /profile/.test(hint),
      );
      expect(await briefly(body, { classes: false })).to.deep.equal(['warning missing-bean:2']);
    });
  });

  describe("with users' rules", () => {
    it('places their findings at the bean or its property, and lets them be turned off', async () => {
      const rules = [
        function* ({ registry }) {
          for (const bean of registry.getBeanDefinitionNames())
            yield { code: 'no-age', message: 'no', bean, property: 'age' };
        },
      ];
      const body = '<bean id="a" class="kit.Person">\n<property name="age" value="1"/></bean>';
      expect(await briefly(body, { rules })).to.deep.equal(['warning no-age:3']);
      expect(await briefly(body, { rules, ignore: ['no-age'] })).to.deep.equal([]);
    });

    it('reports a rule that throws or gives nonsense, and goes on', async () => {
      const rules = [() => expect.fail('broken'), () => [{}]];
      expect(await briefly(needing('x'), { rules })).to.deep.equal([
        'error rule-failed',
        'error rule-failed',
        'error missing-bean:2',
      ]);
    });
  });
});
