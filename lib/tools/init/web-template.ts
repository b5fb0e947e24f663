// The bookshop, which the package holds as an example, as the start of a new project.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { convert, type Format } from '../convert/convert.js';
import { SCHEMAS, type ProjectTemplate } from './templates.js';

const DOCKERFILE = `FROM node:22-slim
WORKDIR /app
COPY package*.json ./
RUN npm ci --omit=dev
COPY . .
RUN mkdir /data && chown node /data
VOLUME /data
ENV NODE_ENV=production SERVER_ADDRESS=0.0.0.0 SERVER_PORT=8080 DATABASE_FILE=/data/bookshop.sqlite
USER node
EXPOSE 8080
CMD ["node", "node_modules/beanwire/bin/beanwire.js", "run"]
`;

export async function webTemplate(format: Format): Promise<ProjectTemplate> {
  const example = join(dirname(createRequire(import.meta.url).resolve('beanwire/package.json')), 'examples/bookshop');
  const read = (name: string): string => readFileSync(join(example, name), 'utf8');
  const names = [
    'schema.sql',
    'bookshop.properties',
    ...readdirSync(join(example, 'src')).map((each) => `src/${each}`),
  ];
  const beans =
    format === 'json' ? await convert(join(example, 'beans.yaml'), { to: 'json' }) : read(`beans.${format}`);
  return {
    application: {
      [`beans.${format}`]: beans.replace('../../schemas', SCHEMAS),
      ...Object.fromEntries(names.map((name) => [name, read(name)])),
    },
    project: {
      Dockerfile: DOCKERFILE,
      '.dockerignore': 'node_modules\n.git\n.env\n*.sqlite\n',
      '.gitignore': 'node_modules/\n*.sqlite\n',
    },
    dependencies: (JSON.parse(read('package.json')) as Pick<ProjectTemplate, 'dependencies'>).dependencies,
  };
}
