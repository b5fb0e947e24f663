import type { ProcessorFilter } from '../../core/context/refresh/post-process-definitions.js';
import type { Definition } from '../../core/definitions/definition.js';
import { textToRead } from '../../core/definitions/literal-text.js';
import { valuesOf } from '../../core/definitions/walk.js';
import { diagnosticsOf, type BeansError } from '../../core/diagnostics/beans-error.js';
import type { Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { hasExpression, namesIn, parseTemplate } from '../../core/expression/template.js';
import { classOf } from '../../core/linker/catalog/predict-types.js';
import type { Linker } from '../../core/linker/linker.js';
import { needsOf } from '../../core/linker/dependencies/needs.js';
import { isDataTwin } from './configurers-only.js';

const SCOPE_CONFIGURER = 'org.springframework.beans.factory.config.CustomScopeConfigurer';

/** Lets a post-processor run only if it is marked pure, and all that it is built from is too. */
export class PureOnly implements ProcessorFilter {
  readonly failures: Diagnostic[] = [];
  readonly #linker: Linker;
  readonly #verdicts = new Map<string, boolean>();
  readonly #scopeConfigurers = new Set<string>();

  constructor(linker: Linker) {
    this.#linker = linker;
  }

  accepts(name: string): boolean {
    if (this.#linker.catalog.definitionOf(name)?.class === SCOPE_CONFIGURER) {
      this.#scopeConfigurers.add(name);
      return false;
    }
    const isPure = this.#isPureThroughout(name);
    this.#verdicts.set(name, isPure);
    return isPure;
  }

  onFailure({ diagnostics }: BeansError): void {
    for (const each of diagnostics) this.failures.push(each);
  }

  refused(): string[] {
    return [...this.#verdicts].filter(([, isPure]) => !isPure).map(([name]) => name);
  }

  /** A scope is the user's object, but its name can be read from the configurer's definition. */
  declareScopes(): string[] {
    const declared: string[] = [];
    for (const name of this.#scopeConfigurers) {
      const scopes = this.#linker.catalog.definitionOf(name)?.properties.find((each) => each.name === 'scopes')?.value;
      if (scopes && !('entries' in scopes)) this.#verdicts.set(name, false);
      for (const [key] of scopes && 'entries' in scopes ? scopes.entries : []) {
        if (key.kind === 'text') declared.push(key.text);
      }
    }
    for (const scope of declared) this.#linker.addScopeName(scope);
    return declared;
  }

  #isPureThroughout(root: string): boolean {
    const { catalog } = this.#linker;
    const names = new Set([catalog.beanName(root)]);
    for (const name of names) {
      // What has no definition is built already, or is missing, which building reports.
      if (!catalog.registry.containsBeanDefinition(name)) continue;
      const plan = this.#linker.plan(name);
      if (!this.#isPureWithin(plan.definition)) return false;
      for (const { reference } of needsOf(plan)) names.add(catalog.beanName(reference.name));
    }
    return true;
  }

  #isPureWithin(definition: Definition): boolean {
    const { registry } = this.#linker.catalog;
    try {
      return (
        this.#hasPureClass(definition) &&
        valuesOf(definition).every((value) => {
          if (value.kind === 'bean') {
            const isInherited = value.definition.parent !== undefined;
            return !isInherited && this.#hasPureClass(registry.mergeInner(value.definition));
          }
          const text = value.kind === 'text' ? textToRead(value) : value.kind === 'ref' ? value.name : '';
          if (!hasExpression(text)) return true;
          return value.kind === 'text' && namesIn(parseTemplate(text)).classes.every(isDataTwin);
        })
      );
    } catch (thrown) {
      // Linking the bean reports it.
      diagnosticsOf(thrown);
      return false;
    }
  }

  #hasPureClass(definition: Definition): boolean {
    if (definition.factoryBean !== undefined || definition.supplier) return false;
    const found = classOf(definition, this.#linker.classes, 'lookUp');
    return !!found && (isDataTwin(found.name) || (found.value as { pure?: unknown } | undefined)?.pure === true);
  }
}
