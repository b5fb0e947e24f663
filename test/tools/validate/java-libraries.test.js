import { expect } from 'chai';
import { join } from 'node:path';
import { validateFiles } from '../../../lib/tools/validate/validate.js';
import { beansXml, folderWith } from '../../support/app.js';
import { classFile, FLAGS, jar } from '../../support/class-files.js';

const POOL = {
  'lib.Pool': {
    superclass: 'lib.Base',
    methods: [
      '<init>()V',
      '<init>(ILjava/lang/String;)V',
      'setSize(I)V',
      'setMode(Llib/Pool$Mode;)V',
      'setParent(Llib/Base;)V',
      {
        method: 'setModes(Ljava/util/List;)V',
        signature: '<T:Ljava/lang/Object;>(Ljava/util/List<+Llib/Pool$Mode;>;)V',
      },
      { method: 'setHidden(I)V', flags: FLAGS.public | FLAGS.synthetic },
      { method: 'shared()Llib/Pool;', flags: FLAGS.public | FLAGS.static },
    ],
  },
  'lib.Pool$Mode': { flags: FLAGS.enum, superclass: 'java.lang.Enum', constants: ['FAIR', 'FAST'] },
  'lib.Pool$Part': { nestedFlags: FLAGS.static },
  'lib.Clock': { methods: [{ method: '<init>(Llib/Pool;)V', annotation: 'javax.inject.Inject' }] },
};
const BASE = { 'lib.Base': { methods: ['<init>()V', 'setName(Ljava/lang/String;)V', 'setSizes([I)V', 'close()V'] } };
const ALL = jar({ ...POOL, ...BASE });

const coordinates = (text) => {
  const [name, version] = text.split(':');
  return `<groupId>org.lib</groupId><artifactId>${name}</artifactId>${version ? `<version>${version}</version>` : ''}`;
};
/** Each is `name:version`, which further elements may follow. */
const needs = (...all) =>
  `<dependencies>${all.map((each) => `<dependency>${each.replace(/^[^<]+/, coordinates)}</dependency>`).join('')}</dependencies>`;
const manages = (...all) => `<dependencyManagement>${needs(...all)}</dependencyManagement>`;
const pom = (text, body = '') => `<project>${coordinates(text)}${body}</project>`;
const pool = (body) => `<bean class="lib.Pool">${body}</bean>`;

function installed(text, body, classes, repository = 'home/.m2/repository') {
  const [name, version] = text.split(':');
  const stem = `${repository}/org/lib/${name}/${version}/${name}-${version}`;
  return { [`${stem}.pom`]: pom(text, body), ...(classes && { [`${stem}.jar`]: jar(classes) }) };
}

/** The project is in `shop`, and the user's home in `home`. */
async function check(body, files, { classpath, ...options } = {}) {
  const build = 'shop/build.gradle' in files ? {} : { 'shop/pom.xml': pom('shop:1') };
  const folder = folderWith({ ...build, 'shop/src/main/resources/app.xml': beansXml(body), ...files });
  const { env } = process;
  const home = join(folder, 'home');
  const own = {
    HOME: home,
    USERPROFILE: home,
    GRADLE_USER_HOME: join(home, '.gradle'),
    MAVEN_OPTS: '',
    MAVEN_ARGS: '',
  };
  const before = Object.keys(own).map((key) => [key, env[key]]);
  Object.assign(env, own);
  try {
    const roots = classpath?.map((each) => join(folder, each));
    const { diagnostics, summary } = await validateFiles([join(folder, 'shop')], { ...options, classpath: roots });
    const faults = diagnostics.filter(({ severity }) => severity !== 'note');
    return { faults: faults.map(({ code, subject = '' }) => `${code} ${subject}`.trim()), skipped: summary.skipped };
  } finally {
    for (const [key, value] of before) {
      if (value === undefined) delete env[key];
      else env[key] = value;
    }
  }
}

const withJar = (body, bytes = ALL, options = {}) =>
  check(body, { 'a.jar': bytes }, { classpath: ['a.jar'], ...options });

describe('the classes in jars', () => {
  it('accepts what the class files declare, with inherited members', async () => {
    const body = `<bean id="first" class="lib.Pool" factory-method="shared"/><bean class="lib.Clock"/>
      <bean class="lib.Pool" destroy-method="close"><constructor-arg name="size" value="2"/><constructor-arg value="a"/>
        <property name="name" value="a"/><property name="mode" value="FAIR"/><property name="parent" ref="first"/></bean>`;
    expect(await withJar(body)).to.deep.equal({ faults: [], skipped: [] });
  });

  for (const [body, fault] of [
    ['<bean class="lib.Pol"/>', 'unknown-class lib.Pol'],
    ['<bean class="lbi.Pool"/>', 'unknown-class lbi.Pool'],
    [pool('<property name="hidden" value="1"/>'), 'unknown-property hidden'],
    [pool('<property name="size" value="many"/>'), 'type-mismatch'],
    [pool('<property name="mode" value="SLOW"/>'), 'type-mismatch SLOW'],
    [pool('<property name="modes"><list><value>SLOW</value></list></property>'), 'type-mismatch SLOW'],
    [pool('<property name="parent"><bean class="lib.Clock"/></property>'), 'type-mismatch lib.Base'],
    [pool('<constructor-arg value="1"/>'), 'argument-count lib.Pool'],
    ['<bean class="lib.Pool.Part"><constructor-arg value="1"/></bean>', 'argument-count lib.Pool$Part'],
    ['<bean class="lib.Pool" init-method="open"/>', 'unknown-method open'],
  ]) {
    it(`finds ${fault} in ${body}`, async () => expect((await withJar(body)).faults).to.deep.equal([fault]));
  }

  it("checks what the project's class inherits from a library", async () => {
    const files = {
      'a.jar': ALL,
      'shop/src/main/java/shop/Own.java': 'package shop; public class Own extends lib.Base {}',
    };
    const body = '<bean class="shop.Own"><property name="name" value="a"/><property name="colour" value="a"/></bean>';
    expect((await check(body, files, { classpath: ['a.jar'] })).faults).to.deep.equal(['unknown-property colour']);
  });

  it('finds no fault where a part of the class path is missing, and names what it trusts', async () => {
    const { faults, skipped } = await withJar(
      `${pool('<property name="sizes" value="1"/>')}<bean class="lib.Base"/>`,
      jar(POOL),
    );
    expect(faults).to.deep.equal([]);
    expect(skipped.map(({ names }) => names)).to.deep.equal([['lib.Base']]);
  });

  it("holds a written bean against Spring's class, but not the twin that a namespace makes", async () => {
    const name = 'org.springframework.context.support.PropertySourcesPlaceholderConfigurer';
    const body = `<c:property-placeholder xmlns:c="http://www.springframework.org/schema/context" order="1"/>
      <bean id="base" class="${name}" abstract="true"/><bean parent="base"><property name="nullValue" value="a"/></bean>`;
    expect((await withJar(body, jar({ [name]: {} }))).faults).to.deep.equal(['unknown-property nullValue']);
  });

  it('leaves the properties of a script factory to its script', async () => {
    const body = '<bean class="lib.GroovyScriptFactory"><property name="greeting" value="a"/></bean>';
    expect((await withJar(body, jar({ 'lib.GroovyScriptFactory': {} }))).faults).to.deep.equal([]);
  });

  const STRAY = '<bean class="lib.Base"><property name="colour" value="a"/></bean>';
  for (const [what, files, classpath] of [
    ['a class folder', { 'out/lib/Base.class': classFile('lib.Base') }, ['out']],
    ['a folder of jars', { 'libs/a.jar': jar(BASE, { isStored: true }) }, ['libs/*']],
    ['a jar behind a launch script', { 'a.jar': Buffer.concat([Buffer.from('#!/bin/sh\n'), ALL]) }, ['a.jar']],
    ['the settings', { 'a.jar': ALL, 'shop/beanwire.json': '{ "jars": ["../a.jar"] }' }],
    ['WEB-INF/lib', { 'shop/src/main/webapp/WEB-INF/lib/a.jar': ALL }],
  ]) {
    it(`takes them from ${what}`, async () => {
      expect((await check(STRAY, files, { classpath })).faults).to.deep.equal(['unknown-property colour']);
    });
  }

  for (const [bytes, reason] of [
    [Buffer.from('<html>Not found</html>'), 'it is not a zip file'],
    [Buffer.concat([ALL.subarray(0, -60), ALL.subarray(-22)]), 'its directory is damaged'],
    [jar({ 'lib.Base': Buffer.from('some text') }), 'it is not a class file'],
    [jar({ 'lib.Base': classFile('lib.Base').subarray(0, 60) }), 'it is cut short'],
    [jar({ 'lib.Base': Buffer.alloc(100_000) }), 'larger than 5000 bytes'],
    [jar({ 'lib.Base': Buffer.alloc(100_000) }, { isStored: true }), 'more than 5000 bytes'],
  ]) {
    it(`takes a class on trust, and says why: ${reason}`, async () => {
      const { faults, skipped } = await withJar(STRAY, bytes, { limits: { fileSize: 5000 } });
      expect(faults).to.deep.equal([]);
      expect(skipped.at(-1).reason).to.include(reason);
    });
  }
});

describe("the jars in Maven's repository and Gradle's cache", () => {
  const versioned = (version) => ({ 'lib.Base': { methods: ['<init>()V', `setOnly${version}(I)V`] } });
  const REPOSITORY = {
    ...installed('base:1', '', versioned(1)),
    ...installed('base:2', '', versioned(2)),
    ...installed('near:1', needs('base:1'), {}),
    ...installed('other:1', needs('base:2'), {}),
    ...installed('far:1', needs('other:1'), {}),
    ...installed('shy:1', needs('base:2<optional>true</optional>', 'other:1<scope>test</scope>'), {}),
    ...installed('bom:1', `<properties><v>2</v></properties>${manages('base:${v}')}`),
  };
  const BOTH = '<bean class="lib.Base"><property name="only1" value="1"/><property name="only2" value="1"/></bean>';
  const LACKS = { 1: ['unknown-property only2'], 2: ['unknown-property only1'], none: [] };
  const parent = (text) => `<parent>${coordinates(text)}</parent>`;
  const excluding = `<exclusions><exclusion>${coordinates('base')}</exclusion></exclusions>`;

  for (const [what, body, version] of [
    ['a dependency', needs('base:2'), 2],
    ['the nearest of two versions', needs('far:1', 'near:1'), 1],
    ['the first of two that are as near', needs('other:1', 'near:1'), 2],
    ['dependencyManagement over a transitive version', manages('base:2') + needs('near:1'), 2],
    ['an imported BOM', manages('bom:1<type>pom</type><scope>import</scope>') + needs('base'), 2],
    [
      'a parent, whose property is overridden',
      `${parent('bom:1')}<properties><v>1</v></properties>${needs('base')}`,
      1,
    ],
    ['an exclusion at any depth', needs(`far:1${excluding}`), 'none'],
    ['no optional dependency, and none for tests', needs('shy:1'), 'none'],
    ['no version that a missing parent may manage', parent('absent:1') + needs('near:1'), 'none'],
    ['no version that a missing pom may outrank', needs('absent:1', 'near:1'), 'none'],
    ['no range', needs('base:[1,3)', 'near:1'), 'none'],
  ]) {
    it(`follows ${what}`, async () => {
      const { faults } = await check(BOTH, { ...REPOSITORY, 'shop/pom.xml': pom('shop:1', body) });
      expect(faults).to.deep.equal(LACKS[version]);
    });
  }

  it('knows that a class is missing only once every jar is at hand', async () => {
    const faultsWith = async (...all) =>
      (await check('<bean class="lib.Gone"/>', { ...REPOSITORY, 'shop/pom.xml': pom('shop:1', needs(...all)) })).faults;
    expect(await faultsWith('near:1')).to.deep.equal(['unknown-class lib.Gone']);
    expect(await faultsWith('near:1', 'absent:1')).to.deep.equal([]);
  });

  for (const [file, text] of [
    ['home/.m2/settings.xml', '<settings><localRepository>${user.home}/moved</localRepository></settings>'],
    ['shop/.mvn/maven.config', '-B -Dmaven.repo.local=../home/moved'],
  ]) {
    it(`looks where ${file} says`, async () => {
      const files = { ...installed('base:1', '', versioned(1), 'home/moved'), [file]: text };
      const { faults } = await check(BOTH, { ...files, 'shop/pom.xml': pom('shop:1', needs('base:1')) });
      expect(faults).to.deep.equal(LACKS[1]);
    });
  }

  it("takes a jar from Gradle's cache only if no other version is there", async () => {
    const cache = 'home/.gradle/caches/modules-2/files-2.1/org.lib';
    const files = {
      'shop/build.gradle': 'dependencies { implementation "org.lib:near:$nearVersion" }',
      'shop/gradle.properties': 'nearVersion=1',
      [`${cache}/near/1/aa/near-1.pom`]: pom('near:1', needs('base:1')),
      [`${cache}/base/1/bb/base-1.jar`]: jar(versioned(1)),
    };
    expect((await check(BOTH, files)).faults).to.deep.equal(LACKS[1]);
    const rival = { [`${cache}/base/2/cc/base-2.jar`]: jar(versioned(2)) };
    expect((await check(BOTH, { ...files, ...rival })).faults).to.deep.equal([]);
  });
});
