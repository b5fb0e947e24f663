// Beanwire knows some of its own classes by name, and users see the names of events and errors. A minifier renames
// classes, but leaves a getter alone, and can still drop a class that has one. A second getter is for `isBuiltIn`.
import { parseSync, Visitor } from 'oxc-parser';

export const pinClassNames = {
  name: 'pin-class-names',
  transform(code, id) {
    if (!/\bclass [A-Z]/.test(code) || !id.endsWith('.ts') || /[\\/]lib[\\/]tools[\\/]/.test(id)) return null;
    const getters = [];
    const pin = ({ id: name, body, declare }) => {
      const hasName = body.body.some((member) => member.static && member.key?.name === 'name');
      if (name && !hasName && !declare)
        getters.push([body.end - 1, `static get name() { return '${name.name}'; } static get beanwire() {}`]);
    };
    new Visitor({ ClassDeclaration: pin, ClassExpression: pin }).visit(parseSync(id, code).program);
    const pinned = getters
      .sort(([a], [b]) => b - a)
      .reduce((text, [offset, getter]) => text.slice(0, offset) + getter + text.slice(offset), code);
    // A getter goes before the closing brace, so the source map still holds.
    return { code: pinned, map: null };
  },
};
