import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SourceEncodings } from '../../../lib/tools/project/java/build/source-encodings.js';
import { beansXml, beanwire, folderWith } from '../../support/app.js';

const FILE = 'web/src/main/java/com/acme/Greeter.java';
const java = (word) => `package com.acme;\npublic class Greeter { public static final String WELCOME = "${word}"; }`;
/** 欢迎 is BB B6 D3 AD in GBK. */
const IN_GBK = Buffer.from(java('\xbb\xb6\xd3\xad'), 'latin1');

const pom = (body) => `<?xml version="1.0"?>\n<project xmlns="http://maven.apache.org/POM/4.0.0">${body}</project>`;
const property = (value, key = 'project.build.sourceEncoding') => `<properties><${key}>${value}</${key}></properties>`;
const plugin = (name, encoding) =>
  `<plugin><configuration><encoding>${encoding}</encoding></configuration><artifactId>maven-${name}-plugin</artifactId></plugin>`;
const parent = (more = '') => `<parent><artifactId>root</artifactId>${more}</parent>`;
const root = (body) => pom(`<artifactId>root</artifactId>${body}`);
const read = (files, given) => new SourceEncodings(given).read(join(folderWith({ [FILE]: IN_GBK, ...files }), FILE));

describe('the encoding of a Java source', () => {
  for (const [what, files] of Object.entries({
    "Maven's property": { 'web/pom.xml': pom(`<!-- ${property('Big5')} -->${property('GBK')}`) },
    "the compiler's plug-in and no other": {
      'web/pom.xml': pom(
        `${property('UTF-8')}<build><plugins>${plugin('compiler', 'GBK')}${plugin('resources', 'Big5')}</plugins></build>`,
      ),
    },
    'a parent': { 'web/pom.xml': pom(parent()), 'pom.xml': root(property('GB2312')) },
    "a parent elsewhere, with the child's property": {
      'web/pom.xml': pom(parent('<relativePath>../base</relativePath>') + property('GBK', 'charset')),
      'base/pom.xml': root(
        `<build><pluginManagement><plugins>${plugin('compiler', '${charset}')}</plugins></pluginManagement></build>`,
      ),
    },
    "Gradle's options, and not those of Javadoc or a comment": {
      'web/build.gradle': `// options.encoding = 'Big5'\njavadoc { options.encoding = 'UTF-8' }\n[compileJava]*.options*.encoding = 'GBK'`,
    },
    'a Kotlin script at the root': {
      'web/build.gradle.kts': '',
      'settings.gradle.kts': '',
      'build.gradle.kts': 'subprojects { tasks.withType<JavaCompile> { options.encoding = "GBK" } }',
    },
    'a variable of Gradle': {
      'web/build.gradle': 'compileJava.options.encoding = "${charset}"',
      'web/gradle.properties': 'charset=GBK',
    },
    "Gradle's own file.encoding": {
      'web/build.gradle': '',
      'web/gradle.properties': 'org.gradle.jvmargs=-Xmx1g -Dfile.encoding=GBK',
    },
    'a byte-order mark before all': {
      'web/pom.xml': pom(property('GBK')),
      [FILE]: Buffer.from(`\ufeff${java('欢迎')}`, 'utf16le'),
    },
  })) {
    it(`comes from ${what}`, () => {
      const { source, fault } = read(files);
      expect([source.text, fault]).to.eql([java('欢迎'), undefined]);
    });
  }

  it('comes from no pom above that is not the parent, and outlasts a broken one', () => {
    expect(read({ 'web/pom.xml': pom(''), 'pom.xml': root(property('GBK')) }).fault.line).to.equal(2);
    expect(read({ 'web/pom.xml': `<project>&x;${property('${a}')}${property('${a}', 'a')}</b>` }).fault.line).to.equal(
      2,
    );
  });

  it('is told with the file where the bytes do not fit, and can be given by a flag', async () => {
    const cwd = folderWith({
      [FILE]: IN_GBK,
      'web/pom.xml': pom(property('UTF-8')),
      'app.xml': beansXml('<bean id="greeter" class="com.acme.Greeter"/>'),
    });
    const run = (line) => beanwire(`${line} app.xml --java web`.split(' '), { cwd });
    const told = /Greeter\.java:2:\d+: warning invalid-encoding[^]*pom\.xml says UTF-8/;
    expect((await run('validate')).stdout).to.match(told);
    expect((await run('migrate --out garbled')).stderr).to.match(told);
    expect((await run('validate --java-encoding klingon')).stderr).to.include('"klingon"');
    await run('migrate --out new --java-encoding GBK');
    expect(readFileSync(join(cwd, 'new/src/acme/Greeter.ts'), 'utf8')).to.include('欢迎');
  });
});
