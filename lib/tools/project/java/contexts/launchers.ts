// The contexts that Java code makes: in a main method, a servlet initializer, a Boot application or a test.
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import {
  argumentsOf,
  isFalse,
  simpleNameOf,
  type JavaAnnotation,
  type JavaClass,
  type JavaValue,
} from '../../../java/declarations.js';
import type { JavaSourceFile } from '../../../java/java-files.js';
import type { JavaSources } from '../../../java/java-sources.js';
import type { JavaCall } from '../../../java/syntax/read-calls.js';
import type { ContextRequest } from './context.js';

type Inputs = Required<Pick<ContextRequest, 'locations' | 'classes'>> & Pick<ContextRequest, 'doubt'>;

const CONTEXT_CLASS = /(Xml|AnnotationConfig)(Web)?ApplicationContext$|^XmlBeanFactory$/;
const FILLS = /^(setConfigLocations?|load|register|scan)$/;
const PROFILES = /^(set(Active|Default)Profiles|addActiveProfile)$/;
const ADDS_MORE =
  /^(setParent|register(Singleton|Bean|BeanDefinition)|addBeanFactoryPostProcessor|loadBeanDefinitions)$/;
const CALLS = new RegExp([CONTEXT_CLASS, FILLS, PROFILES, ADDS_MORE].map(({ source }) => source).join('|'));
const TEST_ANNOTATIONS = ['ContextConfiguration', 'SpringJUnitConfig', 'SpringJUnitWebConfig', 'ContextHierarchy'];
const CLASS_GETTERS = ['getRootConfigClasses', 'getServletConfigClasses'];

const MAKES_CONTEXT = /new\s+[\w.]*(Xml|AnnotationConfig)(Web)?ApplicationContext\b/;
const IS_TEST = new RegExp(`@(${TEST_ANNOTATIONS.join('|')})\\b`);
const IS_BOOT = /@(SpringBootApplication|EnableAutoConfiguration)\b/;
const LAUNCHES = /ApplicationContext\b|ConfigClasses|@Context|@Spring(JUnit|BootApp)|@EnableAuto/;

/** `java` is asked for only if the file's text shows a launcher, so that most files are never parsed. */
export function contextsMadeIn(file: JavaSourceFile, sources: () => JavaSources, isTest: boolean): ContextRequest[] {
  const { text } = file.source;
  if (!LAUNCHES.test(text)) return [];
  const inEach = (
    applies: boolean,
    read: (owner: JavaClass, java: JavaSources) => ContextRequest[],
  ): ContextRequest[] =>
    applies
      ? sources()
          .files.classesOf(file)
          .flatMap((owner) => read(owner, sources()))
      : [];
  const requests = [
    ...inEach(MAKES_CONTEXT.test(text), (owner, java) => (owner.name === file.className ? fromCalls(owner, java) : [])),
    ...inEach(text.includes(CLASS_GETTERS[0]!), fromInitializer),
    ...inEach(IS_BOOT.test(text), fromBoot),
    ...inEach(isTest && IS_TEST.test(text), fromTest),
  ];
  return isTest ? requests.map((request) => Object.assign(request, { origin: 'test' })) : requests;
}

function fromCalls(owner: JavaClass, java: JavaSources): ContextRequest[] {
  const calls = java.files.callsIn(owner.at.source, CALLS);
  const made = calls.filter(({ name }) => CONTEXT_CLASS.test(name));
  const requests = made.map((creation): ContextRequest => {
    const isOnIt = ({ caller, receiver }: JavaCall): boolean =>
      creation.receiver !== '' && caller === creation.caller && `${receiver}.`.startsWith(`${creation.receiver}.`);
    const later = (pattern: RegExp): JavaCall[] => calls.filter((call) => isOnIt(call) && pattern.test(call.name));
    const values = [creation, ...later(FILLS)].flatMap((call) => call.arguments);
    const inputs = inputsOf(values, owner, java);
    const addsMore = calls.find((call) => ADDS_MORE.test(call.name) && call.caller === creation.caller);
    return {
      ...inputs,
      name: simpleNameOf(owner.name),
      origin: 'code',
      at: creation.at,
      profiles: later(PROFILES).flatMap((call) => call.arguments.flatMap((each) => java.textOf(each, owner) ?? [])),
      doubt: inputs.doubt ?? (addsMore && `the call of ${addsMore.name}()`),
    };
  });
  const isWeb = (index: number): boolean => made[index]!.name.includes('Web');
  if (!/Initializer\b/.test(owner.at.source.text) || !made.some((_, index) => isWeb(index))) return requests;
  const named = made.findIndex(({ caller, receiver }) => /root/i.test(caller + receiver));
  const root = requests[Math.max(0, named)]!;
  const rootContext = { ...root, name: 'root' };
  const servlets = requests.filter((each) => each !== root);
  return [rootContext, ...servlets.map((each) => ({ ...each, name: 'dispatcher', parent: rootContext }))];
}

function fromInitializer(owner: JavaClass, java: JavaSources): ContextRequest[] {
  if (!owner.methods.some(({ name }) => name === CLASS_GETTERS[0])) return [];
  const [root, servlet] = CLASS_GETTERS.map((getter) => {
    const body = owner.methods.find(({ name }) => name === getter)?.body ?? '';
    const names = Array.from(body.matchAll(/([\w.]+)\.class\b/g), ([, name]) => java.resolve(name!, owner));
    return {
      origin: 'code',
      at: owner.at,
      locations: [],
      classes: names.flatMap((name) => java.find(name) ?? []),
    } as const;
  });
  const parent = root!.classes.length > 0 ? { ...root!, name: 'root' } : undefined;
  return [...(parent ? [parent] : []), { ...servlet!, name: 'dispatcher', parent }];
}

function fromBoot(owner: JavaClass): ContextRequest[] {
  if (!owner.annotations.has('SpringBootApplication') && !owner.annotations.has('EnableAutoConfiguration')) return [];
  const doubt = "Spring Boot's auto-configuration";
  return [{ name: simpleNameOf(owner.name), origin: 'code', at: owner.at, locations: [], classes: [owner], doubt }];
}

/** A test has the locations of its superclasses before its own. The levels of a hierarchy are read as one context. */
function fromTest(test: JavaClass, java: JavaSources): ContextRequest[] {
  const locations: Inputs['locations'][number][] = [];
  const classes: JavaClass[] = [];
  const { classes: lineage } = java.lineageOf(test);
  for (const owner of testAnnotationsOf(test).length > 0 ? lineage : []) {
    const annotations = testAnnotationsOf(owner);
    const values = annotations.flatMap((each) => [
      ...argumentsOf(each, 'locations', 'value'),
      ...argumentsOf(each, 'classes'),
    ]);
    const inputs = inputsOf(values, owner, java);
    const usual = `${simpleNameOf(owner.name)}-context.xml`;
    const isUsual = annotations.length > 0 && values.length === 0 && hasResource(owner, usual);
    const own = isUsual ? [{ location: usual, at: annotations[0]!.at }] : inputs.locations;
    locations.unshift(...own.map(({ location, at }) => ({ location: fromPackageOf(owner, location), at })));
    classes.unshift(...inputs.classes);
    if (annotations.some((each) => isFalse(each, 'inheritLocations'))) break;
  }
  const profiles = lineage.flatMap((owner) =>
    argumentsOf(owner.annotations.get('ActiveProfiles'), 'value', 'profiles').flatMap(
      (each) => java.textOf(each, owner) ?? [],
    ),
  );
  return [{ name: simpleNameOf(test.name), origin: 'test', at: test.at, locations, classes, profiles }];
}

function testAnnotationsOf({ annotations }: JavaClass): JavaAnnotation[] {
  return TEST_ANNOTATIONS.flatMap((name) => {
    const annotation = annotations.get(name);
    if (name !== 'ContextHierarchy') return annotation ?? [];
    return argumentsOf(annotation, 'value').flatMap((level) => (level.kind === 'annotation' ? level.annotation : []));
  });
}

function hasResource({ at }: JavaClass, name: string): boolean {
  const folder = dirname(at.source.file);
  return [folder, folder.replace(/([\\/]src[\\/]\w+[\\/])java/, '$1resources')].some((each) =>
    fs.existsSync(join(each, name)),
  );
}

function fromPackageOf({ packageName }: JavaClass, location: string): string {
  return /^\/|:/.test(location) ? location : `classpath:${packageName.replaceAll('.', '/')}/${location}`;
}

/** The locations and the classes among the arguments of a context. */
function inputsOf(values: readonly JavaValue[], owner: JavaClass, java: JavaSources): Inputs {
  const locations: Inputs['locations'][number][] = [];
  const classes: JavaClass[] = [];
  let doubt: string | undefined;
  for (const value of values.flatMap((each) => (each.kind === 'array' ? each.parts : each))) {
    const location = java.textOf(value, owner);
    const found = value.kind === 'class' ? java.find(java.resolve(value.name, owner)) : undefined;
    if (location !== undefined) locations.push({ location, at: value.at });
    else if (found) classes.push(found);
    else if (value.kind !== 'code' || !/^(true|false)$/.test(value.code))
      doubt = `an argument in ${simpleNameOf(owner.name)}`;
  }
  // With a class, the texts are paths from its package.
  if (locations.length === 0 || classes.length === 0 || values.at(-1)?.kind !== 'class' || values.length !== 2) {
    return { locations, classes, doubt };
  }
  return {
    locations: locations.map((each) => ({ ...each, location: fromPackageOf(classes[0]!, each.location) })),
    classes: [],
    doubt,
  };
}
