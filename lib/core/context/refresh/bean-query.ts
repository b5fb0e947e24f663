import type { Type } from '../../classes/types/type.js';
import type { Linker } from '../../linker/linker.js';
import { loadClasses } from '../../linker/load-classes.js';
import { writtenBeansOf, type BeanQuery } from '../../loader/deferred.js';

/** Answers conditions from the definitions, and builds no bean. `stated` stands in for any type that is asked about. */
export function beansOf(linker: Linker, stated?: Type): BeanQuery {
  const { catalog, classes, reflector } = linker;
  return {
    has: (name) => catalog.holderOf(name) !== undefined,
    async namesOfType(wanted, from) {
      if (linker.ignoresUnknownClasses) return writtenBeansOf(catalog.registry).namesOfType(wanted, from);
      await loadClasses(catalog.registry, classes);
      linker.forgetAll();
      if (stated) return catalog.namesOfTypeWithAncestors(stated);
      if (typeof wanted !== 'string') return catalog.namesOfTypeWithAncestors(reflector.typeOfClass(wanted));
      await classes.loadType(wanted, from);
      // A misspelt class would pass for one with no beans, and `find` says what is wrong with it.
      const type = classes.findType(wanted, from) ?? reflector.typeOfValue(classes.find(wanted, from).value);
      return catalog.namesOfTypeWithAncestors(type);
    },
  };
}
