import { expect } from 'chai';
import fc from 'fast-check';
import { BeanWrapper } from '../../lib/core/classes/bean-wrapper.js';
import { ConversionService } from '../../lib/core/classes/conversion-service.js';
import { parsePropertyPath } from '../../lib/core/classes/property-path.js';
import { BeansError } from '../../lib/core/diagnostics/beans-error.js';
import { faultOf } from './workbench.js';

class Address {
  zip = 0;
}

class Person {
  static beanTypes = { properties: { scores: [Number], table: { $map: [Number, Boolean] }, settings: Object } };
  address = new Address();
  friend = null;
  scores = [];
  table = new Map();
  settings = {};
  options = { retries: 1 };
  logger = false;
  greet = function () {};
  #age = 0;

  setAge(age = 0) {
    this.#age = age + 1;
  }
  getAge() {
    return this.#age;
  }
  get id() {
    return 7;
  }
  close() {}
}

function afterSetting(values) {
  const wrapper = new BeanWrapper(new Person());
  wrapper.setPropertyValues(values);
  return wrapper.getWrappedInstance();
}

describe('a bean wrapper', () => {
  it('sets and reads by accessor methods where there are any', () => {
    expect(new BeanWrapper(afterSetting({ age: '41' })).getPropertyValue('age')).to.equal(42);
  });

  it('follows paths, and converts keys and values on the way', () => {
    const person = afterSetting({ 'address.zip': '150', 'scores[2]': '3', 'table[1]': 'yes', "settings['a.b']": '1' });
    expect(person).to.deep.include({ scores: [null, null, 3], table: new Map([[1, true]]), settings: { 'a.b': '1' } });
    expect(person.address.zip).to.equal(150);
  });

  it('takes the type from the value that a field starts with', () => {
    expect(afterSetting({ options: new Map([['retries', '3']]), logger: 'on' })).to.deep.include({
      options: { retries: 3 },
      logger: true,
    });
    expect(afterSetting({ 'options.retries': '3', friend: '3' })).to.deep.include({
      options: { retries: 3 },
      friend: '3',
    });
  });

  it('lets any object replace an initial value', () => {
    expect(afterSetting({ logger: console }).logger).to.equal(console);
  });

  for (const [path, code, words] of [
    ['adress', 'unknown-property', 'did you mean "address"?'],
    ['address.zp', 'unknown-property', 'did you mean "zip"?'],
    ['options.retrys', 'unknown-property', 'did you mean "retries"?'],
    ['close', 'unknown-property', 'Person has no property "close"'],
    ['constructor.name', 'unknown-property', 'Person has no property "constructor"'],
    ['__proto__.x', 'unknown-property', 'Person has no property "__proto__"'],
    ['greet.prototype.x', 'unknown-property', 'no property "prototype"'],
    ['id', 'inaccessible-property', '"id" of Person cannot be set'],
    ['friend.name', 'invalid-property-path', '"friend" is null'],
    ['scores[-1]', 'invalid-property-path', '"-1" is not an index'],
    ['scores[4000000000]', 'invalid-property-path', 'too far past its end'],
    ['address[0]', 'invalid-property-path', 'has no keys'],
    ['table[a', 'invalid-property-path', 'the "[" at character 6 is not closed'],
    ['address..zip', 'invalid-property-path', 'a name is missing at character 8'],
  ]) {
    it(`refuses to set ${path}`, async () => {
      const fault = await faultOf(() => afterSetting({ [path]: '1' }));
      expect(fault.code).to.equal(code);
      expect(`${fault.message} ${fault.hint}`).to.include(words);
    });
  }

  it('tells what can be read and written', () => {
    const wrapper = new BeanWrapper(new Person());
    const paths = ['id', 'address.zip', 'friend.name', 'scores[0]'];
    expect(paths.map((path) => wrapper.isReadableProperty(path))).to.eql([true, true, false, false]);
    expect(paths.map((path) => wrapper.isWritableProperty(path))).to.eql([false, true, false, true]);
    expect(wrapper.typeAt('scores[0]').kind).to.equal('number');
  });

  it('lets through what a setter throws', () => {
    const bean = { setSize: () => BigInt('x') };
    expect(() => new BeanWrapper(bean).setPropertyValue('size', 1)).to.throw(SyntaxError);
  });

  describe('given paths at random', () => {
    const options = { seed: 5, numRuns: 3000 };
    const name = fc.constantFrom(
      ...Object.keys(new Person()),
      '__proto__',
      'constructor',
      'prototype',
      'zip',
      'x',
      '0',
    );
    const step = fc.oneof(
      name.map((each) => `.${each}`),
      name.map((each) => `[${each}]`),
      fc.constantFrom(...'.[]\'" '),
    );
    const path = fc.tuple(name, fc.array(step, { maxLength: 4 })).map(([first, steps]) => first + steps.join(''));

    it('throws only its own errors, reads back what it set, and leaves every prototype as it was', () => {
      const shared = [Object, Function, Array, Map, Person, Address].flatMap((each) => [each, each.prototype]);
      const before = shared.map((each) => Reflect.ownKeys(each));
      const conversion = new ConversionService();
      let successes = 0;
      const check = (paths) => {
        const wrapper = new BeanWrapper(new Person(), conversion);
        for (const each of paths) {
          const value = {};
          try {
            wrapper.setPropertyValue(each, value);
          } catch (thrown) {
            expect(thrown).to.be.instanceOf(BeansError);
            continue;
          }
          successes++;
          expect(wrapper.isReadableProperty(each)).to.equal(true);
          if (wrapper.typeAt(each).kind === 'record') expect(wrapper.getPropertyValue(each)).to.equal(value);
        }
        expect(Object.getPrototypeOf(wrapper.getWrappedInstance())).to.equal(Person.prototype);
        expect(Object.getPrototypeOf(wrapper.getWrappedInstance().settings)).to.equal(Object.prototype);
      };
      fc.assert(fc.property(fc.array(path, { maxLength: 5 }), check), options);
      expect(successes).to.be.above(500);
      expect(shared.map((each) => Reflect.ownKeys(each))).to.eql(before);
    });

    it('reads back the steps that a path was written from', () => {
      const property = fc.stringMatching(/^[^.[\]]+$/).map((each) => ({ kind: 'property', name: each }));
      const key = fc.stringMatching(/^[^']*$/).map((each) => ({ kind: 'key', name: each }));
      const write = (each, index) => (each.kind === 'key' ? `['${each.name}']` : `${index ? '.' : ''}${each.name}`);
      const check = (steps) => void expect(parsePropertyPath(steps.map(write).join(''))).to.eql(steps);
      fc.assert(fc.property(fc.array(fc.oneof(property, key), { minLength: 1 }), check), options);
    });
  });
});
