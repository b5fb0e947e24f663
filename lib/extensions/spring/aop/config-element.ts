// <aop:config> becomes a bean for each pointcut and advisor, and one post-processor that applies them.
import { checkPointcutSyntax, enableAutoProxying, type AdviceKind } from '../../../core/aop/index.js';
import { BeansError, diagnosticsAt, failure, locate } from '../../../extension.js';
import type { BeanSpec, CheckedElement, ElementDescription, NamespaceContext, ValueSpec } from '../../../extension.js';

const AOP_PACKAGE = 'org.springframework.aop';

/** Each element with its kind, and the attribute that names the parameter for the outcome. */
const ADVICE = new Map<string, readonly [AdviceKind, string?]>([
  ['before', ['before']],
  ['after', ['after']],
  ['after-returning', ['afterReturning', 'returning']],
  ['after-throwing', ['afterThrowing', 'throwing']],
  ['around', ['around']],
]);

const REQUIRED = { required: true };
const WHERE = { pointcut: 'text', 'pointcut-ref': 'reference' } as const;

const POINTCUT: ElementDescription = {
  summary: 'Names a pointcut.',
  attributes: { id: { kind: 'id', required: true }, expression: REQUIRED },
};

const ASPECT: ElementDescription = {
  summary: 'Runs methods of a bean as advice.',
  attributes: { id: 'text', ref: 'reference', order: 'text' },
  children: {
    ...Object.fromEntries(
      [...ADVICE].map(([name, [, outcome]]) => [
        name,
        { attributes: { method: REQUIRED, ...WHERE, 'arg-names': 'text', ...(outcome && { [outcome]: 'text' }) } },
      ]),
    ),
    pointcut: POINTCUT,
    'declare-parents': {
      summary: 'Gives the classes that match the methods of another.',
      attributes: {
        'types-matching': REQUIRED,
        'implement-interface': 'text',
        'default-impl': 'class',
        'delegate-ref': 'reference',
      },
    },
  },
};

export const CONFIG_ELEMENT: ElementDescription = {
  summary: 'Holds pointcuts, advisors and aspects, and switches auto-proxying on.',
  topLevel: true,
  attributes: { 'proxy-target-class': 'boolean', 'expose-proxy': 'boolean' },
  children: {
    pointcut: POINTCUT,
    advisor: {
      summary: 'Applies a bean of advice to the methods that a pointcut matches.',
      attributes: { id: 'id', 'advice-ref': { kind: 'reference', required: true }, ...WHERE, order: 'text' },
    },
    aspect: ASPECT,
  },
  parse(element, context) {
    const creator = enableAutoProxying(context.registry, element.at);
    const properties = { exposeProxy: true };
    if (element.flag('expose-proxy')) context.registry.updateBeanDefinition(creator, { properties });
    parseChildren(element, context);
  },
};

/** A fault in one child does not hide those in the others. */
function parseChildren(parent: CheckedElement, context: NamespaceContext): void {
  const diagnostics = parent.children().flatMap((child, index) => {
    try {
      if (child.name === 'aspect') parseChildren(child, context);
      else if (child.name === 'pointcut') registerPointcut(child, context);
      else if (child.name === 'advisor') register(child, context, advisorSpec(child, context));
      else if (child.name === 'declare-parents') register(child, context, parentSpec(child, context));
      else register(child, context, adviceSpec(child, parent, index, context));
      return [];
    } catch (thrown) {
      return diagnosticsAt(thrown, child.at);
    }
  });
  if (diagnostics.length > 0) throw new BeansError(diagnostics);
}

function registerPointcut(element: CheckedElement, context: NamespaceContext): void {
  const id = element.required('id');
  // If it is broken, what refers to it is not at fault too.
  context.registry.incompleteNames.add(id);
  register(element, context, { ...pointcutSpec(element, 'expression', context), id });
  context.registry.incompleteNames.delete(id);
}

function advisorSpec(element: CheckedElement, context: NamespaceContext): BeanSpec {
  const spec = element.bean(`${AOP_PACKAGE}.support.DefaultBeanFactoryPointcutAdvisor`, {
    adviceBeanName: [{ $idref: element.required('advice-ref') }, 'advice-ref'],
    pointcut: pointcutProperty(element, context),
    order: [element.text('order'), 'order'],
  });
  return { ...spec, id: element.text('id') };
}

function adviceSpec(
  element: CheckedElement,
  aspect: CheckedElement,
  rank: number,
  context: NamespaceContext,
): BeanSpec {
  const [kind, outcome] = ADVICE.get(element.name)!;
  return element.bean(`${AOP_PACKAGE}.aspectj.AspectJPointcutAdvisor`, {
    aspectName: [locate({ $idref: aspect.required('ref') }, aspect.placeOf('ref'))],
    order: [aspect.text('order')],
    declarationOrder: [rank],
    kind: [kind],
    method: [element.required('method'), 'method'],
    pointcut: pointcutProperty(element, context),
    outcomeName: [outcome && element.text(outcome), outcome],
    argNames: [element.text('arg-names'), 'arg-names'],
  });
}

function parentSpec(element: CheckedElement, context: NamespaceContext): BeanSpec {
  requireOneOf(element, 'default-impl', 'delegate-ref');
  const delegate = element.text('delegate-ref');
  return element.bean(`${AOP_PACKAGE}.aspectj.DeclareParentsAdvisor`, {
    typesMatching: [checked(element, 'types-matching', 'type-pattern', context), 'types-matching'],
    interfaceName: [element.text('implement-interface'), 'implement-interface'],
    defaultImpl: [element.text('default-impl'), 'default-impl'],
    delegateName: [delegate && { $idref: delegate }, 'delegate-ref'],
  });
}

function pointcutProperty(element: CheckedElement, context: NamespaceContext): [ValueSpec, attribute: string] {
  requireOneOf(element, 'pointcut', 'pointcut-ref');
  const reference = element.text('pointcut-ref');
  if (reference) return [{ $ref: reference }, 'pointcut-ref'];
  return [{ $bean: locate(pointcutSpec(element, 'pointcut', context), element.placeOf('pointcut')) }, 'pointcut'];
}

function pointcutSpec(element: CheckedElement, attribute: string, context: NamespaceContext): BeanSpec {
  const expression = checked(element, attribute, 'expression', context);
  return element.bean(`${AOP_PACKAGE}.aspectj.AspectJExpressionPointcut`, { expression: [expression, attribute] });
}

/** The attribute's text, once it is seen to parse. With a placeholder in it, that waits until the bean is built. */
function checked(
  element: CheckedElement,
  attribute: string,
  kind: 'expression' | 'type-pattern',
  context: NamespaceContext,
): string {
  const text = element.required(attribute);
  try {
    if (!/[$#]\{/.test(text)) checkPointcutSyntax(text, kind, context.resources.limits);
    return text;
  } catch (thrown) {
    throw new BeansError(diagnosticsAt(thrown, element.placeOf(attribute)));
  }
}

function requireOneOf(element: CheckedElement, first: string, second: string): void {
  if ((element.text(first) === undefined) !== (element.text(second) === undefined)) return;
  const message = `<${element.written.$element}> needs either "${first}" or "${second}", and not both`;
  throw failure('invalid-definition', element.at, { message });
}

function register(element: CheckedElement, context: NamespaceContext, spec: BeanSpec): void {
  context.register(locate({ ...spec, role: 'infrastructure' }, element.at));
}
