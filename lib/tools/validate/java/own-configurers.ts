// A subclass of Spring's placeholder configurers cannot be run, so Spring's own class reads its files in its place.
import type { Definition, Property } from '../../../core/definitions/definition.js';
import type { BeanDefinitionRegistry } from '../../../core/definitions/registry.js';
import { diagnosticsOf } from '../../../core/diagnostics/beans-error.js';
import { decapitalized, simpleNameOf, type JavaClass } from '../../java/declarations.js';
import type { JavaSources } from '../../java/java-sources.js';

const OLDER = 'org.springframework.beans.factory.config.PropertyPlaceholderConfigurer';
const NEWER = 'org.springframework.context.support.PropertySourcesPlaceholderConfigurer';
const IS_CONFIGURER = /Placeholder(Configurer|ConfigurerSupport)$/i;
const SYNTAX = /^set(PlaceholderPrefix|PlaceholderSuffix|ValueSeparator)$/;
const SETTINGS =
  /^(locations?|properties|localOverride|fileEncoding|order|placeholder(Pre|Suf)fix|valueSeparator|ignore(ResourceNotFound|UnresolvablePlaceholders))$/;

/** The original stays under another name, so that it is checked like any bean. */
export function replaceOwnConfigurers(registry: BeanDefinitionRegistry, java: JavaSources): void {
  for (const [name, written] of [...registry.definitions]) {
    const definition = mergedOrWritten(written, registry);
    const { class: className, abstract, factoryMethod } = definition;
    if (typeof className !== 'string' || abstract || factoryMethod || [OLDER, NEWER].includes(className)) continue;
    const type = java.find(className);
    const { classes = [], unknownSuperclass = '' } = type ? java.lineageOf(type) : { unknownSuperclass: className };
    const ofLibraries = [...classes.filter(({ isLibrary }) => isLibrary).map((each) => each.name), unknownSuperclass];
    const base = ofLibraries.find((each) => IS_CONFIGURER.test(each));
    if (base === undefined) continue;
    const stated = definition.properties.filter((each) => SETTINGS.test(each.name));
    const inCode = classes.flatMap((owner) => (owner.isLibrary ? [] : syntaxSetIn(owner, java)));
    const properties = [...new Map([...inCode.reverse(), ...stated].map((each) => [each.name, each])).values()];
    const springs = simpleNameOf(base).includes('PropertySources') ? NEWER : OLDER;
    const bare = { args: [], dependsOn: [], initMethod: '', destroyMethod: '', autowire: 'no' } as const;
    registry.add(`${name} (as written)`, written);
    registry.replace(name, { ...written, ...bare, parent: undefined, class: springs, properties });
  }
}

function syntaxSetIn(owner: JavaClass, java: JavaSources): Property[] {
  return java.files.callsIn(owner.at.source, SYNTAX).flatMap(({ name, arguments: [argument], at }) => {
    const text = java.textOf(argument, owner);
    return text === undefined
      ? []
      : { name: decapitalized(name.slice('set'.length)), value: { kind: 'text', text, at }, at };
  });
}

function mergedOrWritten(written: Definition, registry: BeanDefinitionRegistry): Definition {
  try {
    return registry.mergeInner(written);
  } catch (thrown) {
    diagnosticsOf(thrown);
    return written;
  }
}
