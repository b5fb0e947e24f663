import { expect } from 'chai';
import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { ROOT } from './support/app.js';

describe('ESLint', () => {
  const eslint = new ESLint({ cwd: ROOT, overrideConfig: typescript.configs.disableTypeChecked });
  async function complaints(filePath, specifier) {
    const [{ messages }] = await eslint.lintText(`export type { Any } from '${specifier}';\n`, { filePath });
    return messages.map(({ message }) => message).join('\n');
  }

  it('refuses an import that closes a cycle, even of types', async () => {
    expect(await complaints('lib/core/factory/tasks/task.ts', './runner.js')).to.contain('closes a cycle');
  });

  it('refuses an import from a later layer', async () => {
    expect(await complaints('lib/core/diagnostics/new.ts', '../linker/plan.js')).to.contain('may import only from');
  });

  it('holds an extension to the public interface', async () => {
    const file = 'lib/extensions/cache/new.ts';
    for (const inner of ['../../core/linker/plan.js', '../sql/rules.js'])
      expect(await complaints(file, inner)).to.contain('an extension imports only');
    for (const entry of ['../../extension.js', '../sql/index.js']) expect(await complaints(file, entry)).to.equal('');
  });
});
