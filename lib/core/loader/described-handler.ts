import { failure, type BeansError } from '../diagnostics/beans-error.js';
import { checkDescriptions } from './check-namespace.js';
import { DescribedElement } from './described-element.js';
import type { NamespaceHandler } from './namespace-handler.js';
import type { Namespace } from './namespace.js';

/** Checks each element against its description, and then does as that says. */
export function handlerOf({ elements }: Namespace): NamespaceHandler {
  checkDescriptions(elements);
  return {
    parse(written, context) {
      const element = DescribedElement.checked(elements, written);
      const { description } = element;
      if (context.isNested && description.topLevel) throw misplaced(element);
      for (const name of description.registers ?? []) context.registry.describedNames.add(name);
      if (description.parse) return description.parse(element, context);
      if (description.class) return element.bean(description.class);
      if (description.decorate) throw misplaced(element);
      return false;
    },

    decorate(node, bean, context) {
      if (!('$element' in node)) return false;
      const element = DescribedElement.checked(elements, node);
      const { description } = element;
      if (description.decorate) return description.decorate(element, bean, context);
      if (description.parse || description.class || description.topLevel) throw misplaced(element);
      return false;
    },
  };
}

function misplaced({ description, written, at }: DescribedElement): BeansError {
  const outside = description.topLevel ? 'directly inside <beans>' : 'inside <beans>, or in the place of a value';
  const message = `<${written.$element}> belongs ${description.decorate ? 'inside a <bean>' : outside}`;
  return failure('unknown-element', at, { message });
}
