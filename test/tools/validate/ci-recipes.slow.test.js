import { expect } from 'chai';
import { load } from 'js-yaml';
import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beansXml, COMMAND, folderWith, ROOT } from '../../support/app.js';

const PAGE = readFileSync(join(ROOT, 'docs/validate.md'), 'utf8');
const blockWith = (text) =>
  Array.from(PAGE.matchAll(/^```\w*\n([^]*?)^```/gm), ([, code]) => code).find((code) => code.includes(text));
const element = (name) => new RegExp(`<${name}>(.*)</${name}>`).exec(blockWith('exec-maven-plugin'))[1];

const COMMANDS = {
  GitHub: () => load(blockWith('runs-on')).jobs.beans.steps.at(-1).run,
  GitLab: () => load(blockWith('.gitlab-ci.yml')).beans.script.join('\n'),
  Maven: () => `${element('executable')} ${element('commandlineArgs')}`,
  Gradle: () => /commandLine (.*)/.exec(blockWith('validateBeans'))[1].replaceAll(',', ''),
  'a pre-commit hook': () => blockWith('#!/bin/sh'),
};

const PROJECT = {
  'pom.xml': '<project><groupId>com.acme</groupId><artifactId>shop</artifactId><version>1</version></project>',
  'src/main/java/com/acme/Till.java': 'package com.acme;\npublic class Till { public void setLimit(int limit) {} }',
  // With the package at hand, npx fetches nothing.
  'package.json': '{}',
  'node_modules/.bin/beanwire': `#!/bin/sh\nexec "${process.execPath}" "${COMMAND}" "$@"\n`,
};

describe("the manual's recipe for", () => {
  for (const [name, commandOf] of Object.entries(COMMANDS)) {
    it(`${name} passes a sound Java project, and fails one with a mistyped property`, () => {
      const cwd = folderWith({ ...PROJECT, 'src/main/resources/beans.xml': '' });
      chmodSync(join(cwd, 'node_modules/.bin/beanwire'), 0o755);
      const statuses = ['limit', 'limt'].map((property) => {
        writeFileSync(
          join(cwd, 'src/main/resources/beans.xml'),
          beansXml(`<bean class="com.acme.Till" p:${property}="5"/>`),
        );
        return spawnSync('sh', ['-ec', commandOf()], { cwd, env: { ...process.env, npm_config_offline: 'true' } })
          .status;
      });
      expect(statuses).to.eql([0, 1]);
    });
  }
});
