import { InfrastructureBean } from '../../../core/aop/index.js';
import type {
  AopDeclaration,
  Candidate,
  DeclaredBean,
  DeclaredBeans,
  Method,
  Pointcut,
  Verdict,
} from '../../../core/aop/index.js';
import { required } from '../required.js';

export class AspectJExpressionPointcut extends InfrastructureBean implements Pointcut {
  static readonly beanTypes = { args: {}, properties: { expression: String } };
  expression: string | undefined;

  static declareAop(bean: DeclaredBean, beans: DeclaredBeans): AopDeclaration {
    return { kind: 'pointcut', pointcut: expressionOf(bean, beans) };
  }

  matchesClass(candidate: Candidate): boolean {
    return this.#parsed.matchesClass(candidate);
  }

  matchesMethod(method: Method): Verdict {
    return this.#parsed.matchesMethod(method);
  }

  boundNames(): string[] {
    return this.#parsed.boundNames();
  }

  bindingsFor(method: Method): ReturnType<Required<Pointcut>['bindingsFor']> {
    return this.#parsed.bindingsFor(method);
  }

  override toString(): string {
    return this.expression ?? '';
  }

  get #parsed(): Required<Pointcut> {
    return (this.aopDeclaration as { pointcut: Required<Pointcut> }).pointcut;
  }
}

export function expressionOf(bean: DeclaredBean, beans: DeclaredBeans): Pointcut {
  return beans.pointcut(required(bean.property<string>('expression', String), 'expression'));
}
