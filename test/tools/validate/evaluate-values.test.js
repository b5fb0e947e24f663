import { expect } from 'chai';
import { briefly } from './checks.js';

describe('what validate finds by trying it', () => {
  const properties = (attributes) => `<util:properties id="settings" ${attributes}/>`;

  it('reads the files of a properties bean, with or without classes', async () => {
    const files = { 'a.properties': 'a=1' };
    for (const options of [{ files }, { files, classes: false }]) {
      expect(await briefly(properties('location="classpath:a.properties"'), options)).to.deep.equal([]);
      expect(await briefly(properties('location="classpath:b.properties"'), options)).to.deep.equal([
        'error missing-resource:2',
      ]);
    }
  });

  it('reads those of an inner one', async () => {
    const inner = '<property name="settings">\n<util:properties location="b.properties"/></property>';
    expect(await briefly(`<bean class="kit.Person">${inner}</bean>`)).to.deep.equal(['error missing-resource:3']);
  });

  it('passes over a file that is optional, or whose name a deployment gives', async () => {
    expect(await briefly(properties('location="b.properties" ignore-resource-not-found="true"'))).to.deep.equal([]);
    expect(await briefly(properties('location="${stage}.properties"'))).to.deep.equal([
      'warning unresolved-placeholder:2',
    ]);
  });

  it('evaluates an expression that names no bean and no class, and converts its value', async () => {
    const person = (attribute) => briefly(`<bean class="kit.Person" ${attribute}/>`, { properties: { ports: '1,x' } });
    expect(await person('p:age="#{1 / 0}"')).to.deep.equal(['error expression-failed:2']);
    expect(await person(`p:any="#{'abc'.lenght()}"`)).to.deep.equal(['error expression-failed:2']);
    expect(await person(`p:numbers="#{'\${ports}'.split(',')}"`)).to.deep.equal(['error type-mismatch:2']);
    expect(await person(`p:tags="#{'\${ports}'.split(',')}"`)).to.deep.equal([]);
    expect(await person(`p:age="#{'\${age}'.trim()}"`)).to.deep.equal(['warning unresolved-placeholder:2']);
  });
});
