import { Pom, textAt } from './pom.js';

const COMPILER = 'maven-compiler-plugin';

/** The encoding that a pom.xml gives the compiler, by itself or through the parents that are on the disk. */
export function mavenEncoding(file: string): string | undefined {
  const pom = new Pom(file);
  const [used, managed] = [pom.plugins(COMPILER), pom.plugins(COMPILER, 'build/pluginManagement/plugins')];
  // In the order in which they count. Builds often set the last, and mean it, though the plug-in does not read it.
  const settings = [
    ...used.map((plugin) => textAt(plugin, 'executions/execution/configuration/encoding')),
    ...[...used, ...managed].map((plugin) => textAt(plugin, 'configuration/encoding')),
    ...['encoding', 'project.build.sourceEncoding', 'maven.compiler.encoding'].map((key) => pom.property(key)),
  ];
  return settings.map((each) => pom.interpolated(each)).find((each) => each && !each.includes('${'));
}
