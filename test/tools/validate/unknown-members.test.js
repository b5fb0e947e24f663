import { expect } from 'chai';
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

  it('looks for constants', async () => {
    expect(await briefly(constant('kit.Person.ADULT_AEG'))).to.deep.equal(['warning unknown-property:2']);
    expect(await briefly(constant('kit.Persn.ADULT_AGE'))).to.deep.equal(['warning unknown-class:2']);
    expect(await briefly(constant('kit.Person.ADULT_AGE'))).to.deep.equal([]);
  });
});
