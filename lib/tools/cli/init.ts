import { Option, type Command } from 'commander';
import { displayPath } from '../../core/diagnostics/render.js';
import type { InitOptions } from '../init/init.js';

export function defineInit(program: Command): void {
  program
    .command('init')
    .description('write a small project that starts; it replaces no file')
    .argument('[folder]', 'where to write it', '.')
    .addOption(
      new Option('--format <format>', 'the format of the bean file').choices(['xml', 'yaml', 'json']).default('xml'),
    )
    .addOption(
      new Option('--template <name>', 'a program that greets, or an HTTP service with a database')
        .choices(['plain', 'web'])
        .default('plain'),
    )
    .action(async (folder: string, options: InitOptions) => {
      const { initProject } = await import('../init/init.js');
      const { written, kept } = await initProject(folder, options, program.version() ?? '');
      const hasOwnManifest = kept.some((file) => file.endsWith('package.json'));
      const packages = options.template === 'web' ? 'beanwire fastify node-sqlite3-wasm' : 'beanwire';
      const next = hasOwnManifest ? [`npm install ${packages}`, 'npx beanwire run'] : ['npm install', 'npm start'];
      const lines = [
        ...written.map((file) => `wrote ${displayPath(file)}`),
        ...kept.map((file) => `kept  ${displayPath(file)}, which was there`),
        '\nNext:',
        ...(folder === '.' ? next : [`cd ${/\s/.test(folder) ? `"${folder}"` : folder}`, ...next]).map(
          (each) => `  ${each}`,
        ),
      ];
      process.stdout.write(`${lines.join('\n')}\n`);
    });
}
