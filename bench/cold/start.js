// Starts the application in the working directory with one contender, gets every bean and checks the wiring.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

// The peers load faster as CommonJS.
const require = createRequire(import.meta.url);
const needs = JSON.parse(readFileSync('needs.json', 'utf8'));
const local = (file) => import(pathToFileURL(resolve(file)));
const nameOf = (index) => `bean${index}`;

async function beanwire(file) {
  const { loadContext } = await import('../../dist/index.js');
  const context = await loadContext(file);
  return (name) => context.getBean(name);
}

async function compiled(file) {
  const context = await (await local(file)).loadContext();
  return (name) => context.getBean(name);
}

const CONTENDERS = {
  async 'hand-written'() {
    const classes = await local('classes.mjs');
    const beans = new Map();
    needs.forEach((each, index) =>
      beans.set(nameOf(index), new classes[`Bean${index}`](...each.map((need) => beans.get(nameOf(need))))),
    );
    return (name) => beans.get(name);
  },
  'beanwire, XML': () => beanwire('beans.xml'),
  'beanwire, YAML': () => beanwire('beans.yaml'),
  'beanwire, autowired': () => beanwire('autowired.xml'),
  'beanwire, compiled': () => compiled('compiled.mjs'),
  'beanwire, TypeScript': () => beanwire('typescript.xml'),
  'beanwire, TypeScript bundled': () => compiled('bundle.mjs'),
  async awilix() {
    const { asClass, createContainer, InjectionMode } = require('awilix');
    const classes = await local('classes.mjs');
    const container = createContainer({ injectionMode: InjectionMode.CLASSIC });
    needs.forEach((_, index) => container.register(nameOf(index), asClass(classes[`Bean${index}`]).singleton()));
    return (name) => container.resolve(name);
  },
  async tsyringe() {
    require('reflect-metadata');
    const { container, inject, injectable } = require('tsyringe');
    const classes = await local('classes.mjs');
    needs.forEach((each, index) => {
      const type = classes[`Bean${index}`];
      each.forEach((need, position) => inject(nameOf(need))(type, undefined, position));
      injectable()(type);
      container.registerSingleton(nameOf(index), type);
    });
    return (name) => container.resolve(name);
  },
  async 'node-dependency-injection'() {
    const { ContainerBuilder, YamlFileLoader } = require('node-dependency-injection');
    const container = new ContainerBuilder();
    await new YamlFileLoader(container).load(resolve('services.yaml'));
    return (name) => container.get(name);
  },
};

const get = await CONTENDERS[process.argv[2]]();
needs.forEach(([half], index) => {
  const bean = get(nameOf(index));
  const isRight = bean.constructor.name === `Bean${index}` && (half === undefined || bean.half === get(nameOf(half)));
  if (!isRight) throw new Error(`${nameOf(index)} is wired wrongly`);
});
