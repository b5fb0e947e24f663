import type { Definition, PlacedName } from '../../core/definitions/definition.js';
import { valuesOf } from '../../core/definitions/walk.js';
import type { Place } from '../../core/diagnostics/source.js';
import type { Linker } from '../../core/linker/linker.js';
import { needsOf } from '../../core/linker/dependencies/needs.js';
import type { BeanPlan } from '../../core/linker/plan.js';
import { parameterName } from './describe-decisions.js';
import type { Link, LinkKind } from './model.js';

/** A link before its name is looked up. */
export interface LinkSource extends Pick<Link, 'kind' | 'name' | 'reason'> {
  readonly target: string;
  readonly at: Place | undefined;
}

/** Every bean that this one names or is given. An abstract bean is never built, so it has only its parent. */
export function mentionsOf(plan: BeanPlan, linker: Linker): LinkSource[] {
  const parent = parentOf(linker.catalog.registry.definition(plan.name)!);
  if (plan.definition.abstract) return parent;
  const { definition } = plan;
  const needed = needsOf(plan).map(({ kind, member, reference: { name: target, at, reason } }): LinkSource => {
    if (kind === 'argument' && plan.creation.kind === 'given')
      return { kind: 'factory', name: definition.method, target, at };
    const name = kind === 'argument' ? parameterName(plan, member!, linker) : member?.toString();
    return { kind, name, target, at, reason };
  });
  // A configuration class looks up what its own methods make, only so that each is made once.
  const isOwnProduct = ({ target, name }: LinkSource): boolean => {
    const made = linker.catalog.definitionOf(target);
    return made?.factoryBean === plan.name && made.factoryMethod === name;
  };
  return [
    // A bean whose creation is at fault has no factory in its plan.
    ...(plan.creation.kind === 'instance' ? [] : factoryOf(definition)),
    ...needed,
    ...overridesOf(plan.creation.kind === 'construct' ? plan.creation : definition).filter(
      (each) => !isOwnProduct(each),
    ),
    ...parent,
    ...valuesOf(definition).flatMap((value) => {
      if (value.kind === 'idref') return mention('idref', value);
      return value.kind === 'bean' ? [...parentOf(value.definition), ...overridesOf(value.definition)] : [];
    }),
  ];
}

function mention(kind: LinkKind, { name, at }: PlacedName): LinkSource {
  return { kind, target: name, at };
}

function parentOf({ parent, places }: Definition): LinkSource[] {
  return parent ? [{ kind: 'parent', target: parent, at: places.parent }] : [];
}

function factoryOf({ factoryBean, factoryMethod, places }: Definition): LinkSource[] {
  return factoryBean ? [{ kind: 'factory', name: factoryMethod, target: factoryBean, at: places.factoryBean }] : [];
}

function overridesOf({ overrides }: Pick<Definition, 'overrides'>): LinkSource[] {
  return overrides
    .filter(({ bean }) => bean !== '')
    .map(({ kind, method, bean, at }) => ({
      kind: kind === 'lookup' ? kind : 'replacer',
      name: method,
      target: bean,
      at,
    }));
}
