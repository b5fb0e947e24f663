import { expect } from 'chai';
import { CONFIG } from '../../support/twins.js';
import { briefly } from './checks.js';

describe("validate's rule on members of a class that is only declared", () => {
  const made = (attributes) =>
    `<bean id="m" class="kit.Maker"/>\n<bean factory-bean="m" factory-method="make" c:_0="x" ${attributes}/>`;
  const person = (attributes) => `<bean id="q" class="kit.Person"/>\n<bean class="kit.Person" ${attributes}/>`;
  const constant = (field) => `<util:constant id="c" static-field="${field}"/>`;

  it("warns of a property or a callback that a factory's product lacks", async () => {
    expect(await briefly(made('p:nmae="x"'))).to.deep.equal(['warning unknown-property:3']);
    expect(await briefly(made('init-method="opne"'))).to.deep.equal(['warning unknown-method:3']);
    expect(await briefly(made('p:name="x" init-method="getName"'))).to.deep.equal([]);
  });

  it('follows paths, in names and in expressions', async () => {
    expect(await briefly(person('p:address.ctiy="x"'))).to.deep.equal(['warning unknown-property:3']);
    expect(await briefly(person('p:name="#{q.address.ctiy}"'))).to.deep.equal(['warning unknown-property:3']);
    expect(await briefly(person('p:address.city="#{q.class.name} #{@q.name.bytes} #{q.friend.x}"'))).to.deep.equal([]);
  });

  it('looks at the methods and the classes of an expression, wherever they stand', async () => {
    const found = (expression) => briefly(person(`p:any="#{${expression}}"`));
    expect(await found("'a' + q.gret('x')")).to.deep.equal(['warning unknown-method:3']);
    expect(await found('q.greet(q.getAddress().ctiy)')).to.deep.equal(['warning unknown-property:3']);
    expect(await found('T(kit.Person).ADULT + 1')).to.deep.equal(['warning unknown-property:3']);
    expect(await found('T(Math).mx(1, 2)')).to.deep.equal(['warning unknown-method:3']);
    const sound = 'q.getAge(), q.setAge(1), q.isActive(), q.equals(q), q.Name, q.greet.name, T(kit.Person).simpleName';
    expect(await found(`{${sound}, T(Math).PI, q.things.![q.other]}`)).to.deep.equal([]);
  });

  it("looks for what Spring's helper beans name", async () => {
    const invoking = (attributes) =>
      briefly(`<bean id="m" class="kit.Maker"/>\n<bean class="${CONFIG}.MethodInvokingFactoryBean" ${attributes}/>`);
    for (const target of [
      'p:staticMethod="kit.Maker.',
      'p:targetClass="kit.Maker" p:targetMethod="',
      'p:targetObject-ref="m" p:targetMethod="',
    ]) {
      expect(await invoking(`${target}anounce"`), target).to.deep.equal(['warning unknown-method:3']);
      expect(await invoking(`${target}announce"`), target).to.deep.equal([]);
    }
    const path = (text) => briefly(`<bean id="q" class="kit.Person"/>\n<util:property-path path="${text}"/>`);
    expect(await path('q.address.ctiy')).to.deep.equal(['warning unknown-property:3']);
    expect(await path('q.tags[0]')).to.deep.equal([]);
  });

  it('looks for constants', async () => {
    expect(await briefly(constant('kit.Person.ADULT_AEG'))).to.deep.equal(['warning unknown-property:2']);
    expect(await briefly(constant('kit.Persn.ADULT_AGE'))).to.deep.equal(['warning unknown-class:2']);
    expect(await briefly(constant('kit.Person.ADULT_AGE'))).to.deep.equal([]);
  });
});
