// <aop:config> becomes a bean for each pointcut and advisor, and one post-processor that applies them.
import { checkPointcutSyntax, enableAutoProxying, type AdviceKind } from '../../../core/aop/index.js';
import type { BeanSpec, ForeignElement } from '../../../core/definitions/document.js';
import { locate, placeOf } from '../../../core/definitions/places.js';
import { BeansError, diagnosticsOf, failure, throwIfErrors } from '../../../core/diagnostics/beans-error.js';
import { placed, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { childElements, localName } from '../../../core/formats/foreign.js';
import type { NamespaceContext } from '../../../core/loader/namespace-handler.js';
import { ElementReader, unknownElement } from '../element-reader.js';
import { twinSpec, type TwinProperties } from '../twin-spec.js';

const AOP_PACKAGE = 'org.springframework.aop';

/** Each element with its kind, and the attribute that names the parameter for the outcome. */
const ADVICE = new Map<string, readonly [AdviceKind, string?]>([
  ['before', ['before']],
  ['after', ['after']],
  ['after-returning', ['afterReturning', 'returning']],
  ['after-throwing', ['afterThrowing', 'throwing']],
  ['around', ['around']],
]);

type Parsers = Readonly<Record<string, (element: ForeignElement, index: number) => void>>;

export function parseConfig(element: ForeignElement, context: NamespaceContext): void {
  const reader = new ElementReader(element, ['proxy-target-class', 'expose-proxy']);
  reader.flag('proxy-target-class');
  const creator = enableAutoProxying(context.registry, placeOf(element));
  if (reader.flag('expose-proxy')) {
    context.registry.updateBeanDefinition(creator, { properties: { exposeProxy: true } });
  }
  eachChild(element, {
    pointcut: (child) => parseNamedPointcut(child, context),
    advisor: (child) => parseAdvisor(child, context),
    aspect: (child) => parseAspect(child, context),
  });
}

/** A fault in one child does not hide those in the others. */
function eachChild(element: ForeignElement, parsers: Parsers): void {
  const diagnostics: Diagnostic[] = [];
  childElements(element).forEach((child, index) => {
    try {
      if (!Object.hasOwn(parsers, localName(child))) throw unknownElement(child, Object.keys(parsers));
      parsers[localName(child)]!(child, index);
    } catch (thrown) {
      diagnostics.push(...diagnosticsOf(thrown));
    }
  });
  throwIfErrors(diagnostics);
}

function parseNamedPointcut(element: ForeignElement, context: NamespaceContext): void {
  const reader = new ElementReader(element, ['id', 'expression']);
  const id = reader.required('id');
  // If it is broken, what refers to it is not at fault too.
  context.registry.incompleteNames.add(id);
  register(element, context, { ...pointcutSpec(reader, 'expression', context), id });
  context.registry.incompleteNames.delete(id);
}

function parseAdvisor(element: ForeignElement, context: NamespaceContext): void {
  const reader = new ElementReader(element, ['id', 'advice-ref', 'pointcut', 'pointcut-ref', 'order']);
  const spec = twinSpec(`${AOP_PACKAGE}.support.DefaultBeanFactoryPointcutAdvisor`, reader, {
    adviceBeanName: [{ $idref: reader.required('advice-ref') }, 'advice-ref'],
    pointcut: pointcutProperty(element, reader, context),
    order: [reader.optional('order'), 'order'],
  });
  register(element, context, { ...spec, id: reader.optional('id') });
}

function parseAspect(element: ForeignElement, context: NamespaceContext): void {
  const aspect = new ElementReader(element, ['id', 'ref', 'order']);
  const parseAdvice = (child: ForeignElement, declarationOrder: number): void => {
    const [kind, outcome] = ADVICE.get(localName(child))!;
    const reader = new ElementReader(child, [
      'method',
      'pointcut',
      'pointcut-ref',
      'arg-names',
      ...(outcome ? [outcome] : []),
    ]);
    const spec = twinSpec(`${AOP_PACKAGE}.aspectj.AspectJPointcutAdvisor`, reader, {
      aspectName: [locate({ $idref: aspect.required('ref') }, aspect.placeOf('ref'))],
      order: [aspect.optional('order')],
      declarationOrder: [declarationOrder],
      kind: [kind],
      method: [reader.required('method'), 'method'],
      pointcut: pointcutProperty(child, reader, context),
      outcomeName: [outcome && reader.optional(outcome), outcome],
      argNames: [reader.optional('arg-names'), 'arg-names'],
    });
    register(child, context, spec);
  };
  eachChild(element, {
    ...Object.fromEntries([...ADVICE.keys()].map((name) => [name, parseAdvice])),
    pointcut: (child) => parseNamedPointcut(child, context),
    'declare-parents': (child) => parseDeclareParents(child, context),
  });
}

function parseDeclareParents(element: ForeignElement, context: NamespaceContext): void {
  const reader = new ElementReader(element, ['types-matching', 'implement-interface', 'default-impl', 'delegate-ref']);
  requireOneOf(element, reader, 'default-impl', 'delegate-ref');
  const delegate = reader.optional('delegate-ref');
  const spec = twinSpec(`${AOP_PACKAGE}.aspectj.DeclareParentsAdvisor`, reader, {
    typesMatching: [checked(reader, 'types-matching', 'type-pattern', context), 'types-matching'],
    interfaceName: [reader.optional('implement-interface'), 'implement-interface'],
    defaultImpl: [reader.optional('default-impl'), 'default-impl'],
    delegateName: [delegate && { $idref: delegate }, 'delegate-ref'],
  });
  register(element, context, spec);
}

function pointcutProperty(
  element: ForeignElement,
  reader: ElementReader,
  context: NamespaceContext,
): TwinProperties[string] {
  requireOneOf(element, reader, 'pointcut', 'pointcut-ref');
  const reference = reader.optional('pointcut-ref');
  if (reference) return [{ $ref: reference }, 'pointcut-ref'];
  return [{ $bean: locate(pointcutSpec(reader, 'pointcut', context), reader.placeOf('pointcut')) }, 'pointcut'];
}

function pointcutSpec(reader: ElementReader, attribute: string, context: NamespaceContext): BeanSpec {
  const expression = checked(reader, attribute, 'expression', context);
  return twinSpec(`${AOP_PACKAGE}.aspectj.AspectJExpressionPointcut`, reader, { expression: [expression, attribute] });
}

/** The attribute's text, once it is seen to parse. With a placeholder in it, that waits until the bean is built. */
function checked(
  reader: ElementReader,
  attribute: string,
  kind: 'expression' | 'type-pattern',
  context: NamespaceContext,
): string {
  const text = reader.required(attribute);
  try {
    if (!/[$#]\{/.test(text)) checkPointcutSyntax(text, kind, context.resources.limits);
    return text;
  } catch (thrown) {
    throw new BeansError(diagnosticsOf(thrown).map((each) => placed(each, reader.placeOf(attribute))));
  }
}

function requireOneOf(element: ForeignElement, reader: ElementReader, first: string, second: string): void {
  if ((reader.optional(first) === undefined) !== (reader.optional(second) === undefined)) return;
  const message = `<${element.$element}> needs either "${first}" or "${second}", and not both`;
  throw failure('invalid-definition', placeOf(element), { message });
}

function register(element: ForeignElement, context: NamespaceContext, spec: BeanSpec): void {
  context.register(locate({ ...spec, role: 'infrastructure' }, placeOf(element)));
}
