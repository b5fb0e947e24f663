import type { Command } from 'commander';

/** By command, the words that follow its name. */
const EXAMPLES: Readonly<Record<string, readonly string[]>> = {
  run: ['beans.xml --profile dev --set server.port=8080', 'app.xml --classes com.acme=./src --watch'],
  validate: ['beans.xml --all-profiles --strict', '. --format github'],
  graph: ['beans.xml --out beans.html', 'beans.xml --focus orders --focus billing --depth 1'],
  explain: ['orders beans.xml --profile prod'],
  convert: ['beans.xml --out beans.yaml'],
  migrate: ['my-app --java my-app/src/main/java --out my-node-app'],
  types: ['beans.xml --out beans.d.ts'],
  openapi: ['beans.xml --out openapi.json'],
  compile: ['beans.xml --out app.js'],
  init: ['my-app --format yaml'],
};

const FIRST_STEPS = `
To begin:
  beanwire init my-app                         a new application
  beanwire migrate my-spring-app --out DIR     one from a Spring XML project
  beanwire validate .                          a check of a Java repository as it is`;

export function addExamples(program: Command): void {
  program.addHelpText('after', FIRST_STEPS);
  for (const command of program.commands) {
    const lines = (EXAMPLES[command.name()] ?? []).map((words) => `  beanwire ${command.name()} ${words}`);
    command.addHelpText('after', ['', lines.length > 1 ? 'Examples:' : 'Example:', ...lines].join('\n'));
  }
}
