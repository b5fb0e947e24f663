// The files of a new project.
import type { Format } from '../convert/convert.js';

export interface ProjectTemplate {
  /** If one of these is in the way, nothing is written. */
  readonly application: Readonly<Record<string, string>>;
  /** One of these that exists is kept. */
  readonly project: Readonly<Record<string, string>>;
  readonly dependencies: Readonly<Record<string, string>>;
}

export const SCHEMAS = './node_modules/beanwire/schemas';

const XML = `<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:bw="urn:beanwire"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xsi:schemaLocation="
         http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd
         urn:beanwire ${SCHEMAS}/beanwire.xsd">

  <bw:classes package="app" path="./src"/>

  <!-- The value comes from application.properties. -->
  <bean id="greeter" class="app.Greeter">
    <property name="greeting" value="\${app.greeting:Hello}"/>
  </bean>

  <bean id="main" class="app.Main">
    <constructor-arg name="greeter" ref="greeter"/>
  </bean>
</beans>
`;

const YAML = `# yaml-language-server: $schema=${SCHEMAS}/beans.schema.json
classes:
  app: ./src

beans:
  # The value comes from application.properties.
  greeter:
    class: app.Greeter
    properties:
      greeting: \${app.greeting:Hello}

  main:
    class: app.Main
    args:
      greeter: !ref greeter
`;

const GREETER = `export class Greeter {
  greeting = 'Hello';

  greet(name: string): string {
    return \`\${this.greeting}, \${name}!\`;
  }
}
`;

const MAIN = `import type { Greeter } from './Greeter.js';

export class Main {
  readonly #greeter: Greeter;

  constructor(greeter: Greeter) {
    this.#greeter = greeter;
  }

  /** A bean that has this method is called once all beans have started. */
  onApplicationRun(): void {
    console.log(this.#greeter.greet('world'));
  }
}
`;

export function plainTemplate(format: Format): ProjectTemplate {
  const document = {
    $schema: `${SCHEMAS}/beans.schema.json`,
    classes: { app: './src' },
    beans: {
      greeter: { class: 'app.Greeter', properties: { greeting: '${app.greeting:Hello}' } },
      main: { class: 'app.Main', args: { greeter: { $ref: 'greeter' } } },
    },
  };
  const beans = { xml: XML, yaml: YAML, json: json(document) }[format];
  return {
    application: { [`beans.${format}`]: beans, 'src/Greeter.ts': GREETER, 'src/Main.ts': MAIN },
    project: {
      'application.properties': '# A variable outranks this file: try APP_GREETING=Hi\napp.greeting=Hello\n',
      '.gitignore': 'node_modules/\n',
    },
    dependencies: {},
  };
}

export function projectFiles(
  name: string,
  format: Format,
  dependencies: ProjectTemplate['dependencies'],
): Record<string, string> {
  return {
    'package.json': json({
      name,
      private: true,
      type: 'module',
      scripts: {
        start: 'beanwire run',
        dev: 'beanwire run --watch',
        check: `tsc && beanwire validate beans.${format}`,
        types: `beanwire types beans.${format} --out beans.d.ts`,
      },
      dependencies,
      devDependencies: { '@types/node': '^20.19.0', typescript: '^6.0.0' },
    }),
    'tsconfig.json': json({
      compilerOptions: {
        target: 'ES2022',
        module: 'NodeNext',
        types: ['node'],
        strict: true,
        skipLibCheck: true,
        noEmit: true,
      },
      include: ['src', 'beans.d.ts'],
    }),
    // Editors complete JSON by themselves.
    ...(format !== 'json' && { '.vscode/extensions.json': json({ recommendations: [`redhat.vscode-${format}`] }) }),
  };
}

function json(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
