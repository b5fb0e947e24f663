import { expect } from 'chai';
import { ClassRegistry } from '../../lib/core/classes/registry/class-registry.js';
import { describeType } from '../../lib/core/classes/types/describe-type.js';
import { Reflector } from '../../lib/core/classes/reflection/reflector.js';
import { describeSignature } from '../support/signatures.js';
import { faultOf } from './workbench.js';

class Engine {}
class Diesel extends Engine {}

class Base {
  static beanTypes = {
    args: { label: String, 'count?': Number, '...more': undefined },
    properties: { size: Number, engines: [Engine], later: { $provider: Engine } },
    methods: { of: [{ args: { text: String }, returns: Base }, { args: {} }] },
  };
  constructor(label) {
    this.label = label;
  }
  static of() {}
  setSize() {}
}

class Derived extends Base {
  static beanTypes = { properties: { size: BigInt } };
}

describe('beanTypes', () => {
  const classes = new ClassRegistry();
  // It has no source reader, so all answers come from beanTypes and the prototype.
  const reflector = new Reflector(classes);
  const derived = reflector.typeOfClass(Derived);

  it('are inherited and merged', () => {
    expect(reflector.constructors(Derived).map(describeSignature)).to.eql([
      '(label: string, count?: number, ...more: any[])',
    ]);
    const types = ['size', 'engines', 'later'].map((name) => describeType(reflector.property(derived, name).type));
    expect(types).to.eql(['bigint', 'Engine[]', 'BeanProvider<Engine>']);
    expect(reflector.property(derived, 'size').setter).to.equal('setSize');
  });

  it('may list overloads', () => {
    const { signatures } = reflector.factoryMethod({ name: 'Derived', value: Derived }, 'of');
    expect(signatures.map(describeSignature)).to.eql(['(text: string)', '()']);
  });

  it("may be given at registration, where they win over the class's own", () => {
    class Foreign {
      static beanTypes = { properties: { a: String, b: String } };
    }
    classes.register('Foreign', Foreign, { properties: { a: Number } });
    const kinds = ['a', 'b'].map((name) => reflector.property(reflector.typeOfClass(Foreign), name).type.kind);
    expect(kinds).to.eql(['number', 'string']);
  });

  it('are checked', async () => {
    const faultIn = (beanTypes) => faultOf(() => reflector.constructors(Object.assign(class Odd {}, { beanTypes })));
    expect(await faultIn({ propertes: {} })).to.include({
      code: 'invalid-bean-types',
      hint: 'did you mean "properties"?',
    });
    expect((await faultIn({ args: [String] })).message).to.equal('Odd.beanTypes.args is not a plain object');
    expect((await faultIn({ properties: { a: 5 } })).message).to.equal('Odd.beanTypes.properties.a is not a type');
  });

  it('tell which classes fit which, and key an index of them', () => {
    const [engine, diesel] = [Engine, Diesel].map((each) => reflector.typeOfClass(each));
    expect([reflector.fits(diesel, engine), reflector.fits(engine, diesel), reflector.fits(derived, engine)]).to.eql([
      'yes',
      'maybe',
      'no',
    ]);
    expect(reflector.typeKeys(diesel, engine)).to.include(reflector.typeKey(engine));
  });
});
