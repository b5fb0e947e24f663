import type { Definition, PlacedName } from '../../core/definitions/definition.js';
import { valuesOf } from '../../core/definitions/walk.js';
import type { Place } from '../../core/diagnostics/source.js';
import type { Linker } from '../../core/linker/linker.js';
import { referencesIn } from '../../core/linker/dependencies/needs.js';
import type { BeanPlan, ValuePlan } from '../../core/linker/plan.js';
import type { Link, LinkKind } from './model.js';
import { creationBindings } from './parameters.js';

/** A link before its name is looked up. */
export interface Mention extends Pick<Link, 'kind' | 'name' | 'reason'> {
  readonly target: string;
  readonly at: Place | undefined;
}

/** Every bean that this one names or is given. An abstract bean is never built, so it has only its parent. */
export function mentionsOf(plan: BeanPlan, linker: Linker): Mention[] {
  const parent = parentOf(linker.catalog.registry.definition(plan.name)!);
  if (plan.definition.abstract) return parent;
  const { dependsOn, definition, wiring } = plan;
  const within = (value: ValuePlan, kind: LinkKind, name: string): Mention[] =>
    referencesIn(value).map(({ name: target, at, reason }) => ({ kind, name, target, at, reason }));
  // A configuration class looks up what its own methods make, only so that each is made once.
  const isOwnProduct = ({ target, name }: Mention): boolean => {
    const made = linker.catalog.definitionOf(target);
    return made?.factoryBean === plan.name && made.factoryMethod === name;
  };
  return [
    ...factoryOf(definition),
    ...creationBindings(plan, linker).flatMap(({ planned, name }) => within(planned, 'argument', name)),
    ...wiring.injections.flatMap(({ values, member }) => values.flatMap((each) => within(each, 'injection', member))),
    ...[...wiring.properties, ...wiring.autowired].flatMap(({ value, name }) => within(value, 'property', name)),
    ...wiring.calls.flatMap(({ args, method }) => args.flatMap((arg) => within(arg, 'call', method))),
    ...dependsOn.map((named) => mention('depends-on', named)),
    ...overridesOf(definition).filter((each) => !isOwnProduct(each)),
    ...parent,
    ...valuesOf(definition).flatMap((value) => {
      if (value.kind === 'idref') return mention('idref', value);
      return value.kind === 'bean' ? [...parentOf(value.definition), ...overridesOf(value.definition)] : [];
    }),
  ];
}

function mention(kind: LinkKind, { name, at }: PlacedName): Mention {
  return { kind, target: name, at };
}

function parentOf({ parent, places }: Definition): Mention[] {
  return parent ? [{ kind: 'parent', target: parent, at: places.parent }] : [];
}

function factoryOf({ factoryBean, factoryMethod, places }: Definition): Mention[] {
  return factoryBean ? [{ kind: 'factory', name: factoryMethod, target: factoryBean, at: places.factoryBean }] : [];
}

function overridesOf({ overrides }: Definition): Mention[] {
  return overrides
    .filter(({ bean }) => bean !== '')
    .map(({ kind, method, bean, at }) => ({
      kind: kind === 'lookup' ? kind : 'replacer',
      name: method,
      target: bean,
      at,
    }));
}
