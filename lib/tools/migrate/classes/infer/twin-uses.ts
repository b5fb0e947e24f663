// Spring's own classes and namespaces call into the application's, by names that the configuration gives them as text.
import { namedType } from '../../../../core/classes/types/named-types.js';
import type { Definition, Value } from '../../../../core/definitions/definition.js';
import type { Entry } from '../../../../core/definitions/document.js';
import { childElements, localName } from '../../../../core/formats/foreign.js';
import { editedTypes } from '../../repairs/property-editors.js';
import { attributeOf, elementsIn } from '../../beans/document-edits.js';
import { propertyValue, textsOf } from '../../properties/resources.js';
import { STAND_IN_CLASS } from '../../beans/stand-ins.js';
import { addCallback } from '../callbacks.js';
import type { Draft, TsType } from '../draft.js';
import { typeAtPath } from './expression-uses.js';
import type { TypeFinder } from './type-finder.js';
import { jdkType } from '../java-types.js';
import { addCall, constantOf, fieldOf, methodOf } from '../members.js';
import { draftsOf, NOTHING, STAND_IN, STRING, unionOf, UNKNOWN } from '../ts-type.js';
import { typeOfValue } from './value-types.js';

/** The type of the bean that a twin gives. */
export function twinType(definition: Definition, beanName: string, inference: TypeFinder): TsType {
  const className = inference.resolve(String(definition.class ?? ''));
  const text = (name: string): string | undefined =>
    textsOf(definition, name).map((each) => inference.resolve(each.text))[0];
  const typeOf = (name: string): TsType => {
    const value = propertyValue(definition, name);
    return value ? typeOfValue(value, inference) : NOTHING;
  };
  const staticMember = (whole: string | undefined, part: string): [Draft | undefined, string] => {
    const [, owner = text('targetClass') ?? '', member = text(part) ?? ''] =
      /^(.*)\.([^.]+)$/.exec(text(part) ? '' : (whole ?? '')) ?? [];
    return [inference.drafts.named(owner), member];
  };
  if (className === STAND_IN_CLASS) return STAND_IN;
  const twin = /^org\.springframework\.beans\.factory\.config\.(\w+?)(FactoryBean|Bean)$/.exec(className)?.[1];
  switch (twin) {
    case 'List':
    case 'Set':
    case 'Map':
      return 'of' in typeOf(`source${twin}`) ? typeOf(`source${twin}`) : UNKNOWN;
    case 'Properties':
      return { kind: 'record', of: STRING };
    case 'FieldRetrieving': {
      const [owner, field] = staticMember(text('staticField') ?? beanName, 'targetField');
      return owner ? constantOf(owner, field) : typeAtPath(typeOf('targetObject'), [field], inference);
    }
    case 'PropertyPath': {
      const [name = '', ...path] = text('propertyPath')?.split('.').toSpliced(0, 0, '') ?? beanName.split('.');
      const target = propertyValue(definition, 'targetBeanName');
      const targetName = text('targetBeanName') ?? (target?.kind === 'idref' ? target.name : name);
      const start = targetName ? inference.typeOfName(targetName) : typeOf('targetObject');
      return typeAtPath(
        start,
        path.map((each) => each.replace(/\[.*/, '')),
        inference,
      );
    }
    case 'MethodInvoking': {
      const [owner, method] = staticMember(text('staticMethod'), 'targetMethod');
      const values = itemsOf(propertyValue(definition, 'arguments'));
      const args = inference.given(
        values.map((value) => ({ value, index: undefined, name: undefined, type: undefined, at: undefined })),
      );
      const owners = owner ? [owner] : draftsOf(typeOf('targetObject'));
      const types = method
        ? owners.map((each) =>
            inference.call(
              each,
              method,
              each === owner,
              args,
              'at the start',
              /^(get|create|new)[A-Z]/.test(method) ? beanName : undefined,
            ),
          )
        : [];
      return types.length > 0 ? unionOf(types) : UNKNOWN;
    }
    default:
      return (className.startsWith('java.') && jdkType(className)) || UNKNOWN;
  }
}

/** For the definition of a twin: what it expects of the beans that it is given. */
export function learnFromTwin(definition: Definition, inference: TypeFinder): void {
  const draftsIn = (...names: string[]): Draft[] =>
    names
      .flatMap((name) => itemsOf(propertyValue(definition, name)))
      .flatMap((value) => draftsOf(typeOfValue(value, inference)));
  const named = (...names: string[]): string[] =>
    textsOf(definition, ...names).flatMap(({ text }) => inference.resolve(text).split(/\s*,\s*/));
  for (const name of named('targetClass')) inference.drafts.named(name);
  for (const [kind, base] of Object.entries({ List: 'Array', Set: 'Set', Map: 'Map' })) {
    const drafts = named(`target${kind}Class`).flatMap((name) => inference.drafts.named(name) ?? []);
    for (const draft of drafts) draft.builtInBase = base;
  }

  const interceptors = named('interceptorNames');
  const hasTarget = ['target', 'targetName', 'targetSource', 'targetClass', 'beanNames'].some((name) =>
    propertyValue(definition, name),
  );
  const advisors = [...(hasTarget ? interceptors : interceptors.slice(0, -1)), ...named('adviceBeanName')];
  const lastArgument = String(definition.class).endsWith('Advisor') ? definition.args.at(-1) : undefined;
  for (const draft of lastArgument ? draftsOf(typeOfValue(lastArgument.value, inference)) : [])
    addCallback(draft, 'invoke');
  const adviceReference = propertyValue(definition, 'adviceBeanName');
  if (adviceReference?.kind === 'idref') advisors.push(adviceReference.name);
  for (const draft of [...draftsIn('advice'), ...advisors.flatMap((name) => draftsOf(inference.typeOfName(name)))])
    addCallback(draft, 'invoke');
  for (const draft of draftsIn('targetSource'))
    inference.call(draft, 'getTarget', false, [], 'for the object behind a proxy', '');
  for (const draft of draftsIn('converters')) {
    addCallback(draft, 'convert');
    const doc = 'TODO: the class that it converts to.';
    Object.assign(fieldOf(draft, 'targetType'), { initial: 'class {}', doc });
  }
  const givenOrNamedIn = (name: string): Draft[] => [
    ...draftsIn(name),
    ...itemsOf(propertyValue(definition, name)).flatMap(
      (value) => (value.kind === 'text' && inference.drafts.named(inference.resolve(value.text))) || [],
    ),
  ];
  for (const draft of givenOrNamedIn('scopes')) {
    addCallback(draft, 'current');
    if (draft.lineage.some(({ methods }) => methods.has('close'))) methodOf(draft, 'close', false, 'with the context');
  }

  for (const draft of draftsIn('propertyEditorRegistrars')) addCallback(draft, 'registerCustomEditors');
  for (const type of editedTypes(definition).map((each) => inference.resolve(each)))
    if (!namedType(type)) inference.drafts.named(type);
  for (const draft of givenOrNamedIn('customEditors')) {
    addCallback(draft, 'setAsText');
    addCallback(draft, 'getValue');
  }
}

/** The advice methods that `<aop:aspect>` names. */
export function learnFromAspects(entry: Entry, inference: TypeFinder): void {
  for (const aspect of elementsIn(entry).filter((element) => localName(element) === 'aspect')) {
    const drafts = draftsOf(inference.typeOfName(attributeOf(aspect, 'ref') ?? ''));
    for (const advice of childElements(aspect)) {
      inference.drafts.named(attributeOf(advice, 'default-impl') ?? '');
      const name = attributeOf(advice, 'method');
      if (name === undefined) continue;
      const outcome = attributeOf(advice, 'returning') ?? attributeOf(advice, 'throwing');
      const args = ['joinPoint', ...(outcome ? [outcome] : [])].map((each) => ({
        name: each,
        suggestedName: each,
        type: UNKNOWN,
      }));
      for (const draft of drafts) {
        if (localName(advice) === 'around') addCallback(draft, 'invoke', name);
        else addCall(Object.assign(methodOf(draft, name, false, 'as advice'), { signatures: [] }).signatures, args);
      }
    }
  }
}

/** The methods that `<task:scheduled>` names, without which the application would not start. */
export function learnFromTasks(entry: Entry, inference: TypeFinder): void {
  for (const task of elementsIn(entry).filter((element) => localName(element) === 'scheduled')) {
    const method = inference.resolve(attributeOf(task, 'method') ?? '');
    for (const draft of method ? draftsOf(inference.typeOfName(attributeOf(task, 'ref') ?? '')) : [])
      inference.call(draft, method, false, [], 'on a schedule');
  }
}

/** The context takes a bean of one of these names for a part of itself. */
export function learnFromName(name: string, inference: TypeFinder): void {
  const methods = new Map([
    [
      'applicationEventMulticaster',
      'multicastEvent addApplicationListener addApplicationListenerBean removeApplicationListener',
    ],
    ['lifecycleProcessor', 'onRefresh onClose start stop isRunning'],
  ]).get(name);
  for (const draft of methods || name === 'messageSource' ? draftsOf(inference.typeOfName(name)) : []) {
    if (!methods) addCallback(draft, 'getMessage');
    for (const method of methods?.split(' ') ?? []) inference.call(draft, method, false, [], 'by the context');
  }
}

function itemsOf(value: Value | undefined): readonly Value[] {
  if (!value) return [];
  if ('entries' in value) return value.entries.map(([, each]) => each);
  return 'items' in value ? value.items : [value];
}
