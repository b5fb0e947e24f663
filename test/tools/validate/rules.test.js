import { expect } from 'chai';
import fc from 'fast-check';
import { basename } from 'node:path';
import { cyclicComponents } from '../../../lib/tools/validate/queries/strongly-connected.js';
import { beansXml } from '../../support/app.js';
import { brief, briefly, check, needing } from './checks.js';

describe("validate's rule on", () => {
  describe('scopes', () => {
    const visitor = (content = '') => `<bean id="v" class="kit.Person" scope="request">${content}</bean>`;

    it('refuses a singleton that holds a request bean, also through a prototype', async () => {
      expect(await briefly(`${needing('v')}${visitor()}`)).to.deep.equal(['error captured-scope:2']);
      const body = `${needing('p')}\n${needing('v', 'p', 'scope="prototype"')}${visitor()}`;
      expect(await briefly(body)).to.deep.equal(['error captured-scope:3']);
    });

    it('accepts a scoped proxy, and a holder that is short-lived itself', async () => {
      expect(await briefly(`${needing('v')}${visitor('<aop:scoped-proxy/>')}`)).to.deep.equal([]);
      expect(await briefly(`${needing('v', 'a', 'scope="prototype"')}${visitor()}`)).to.deep.equal([]);
    });
  });

  describe('overriding', () => {
    const files = { 'base.xml': beansXml('<bean id="a" class="kit.Person"/>') };

    it('shows both places', async () => {
      const findings = await check('<import resource="base.xml"/>\n<bean id="a" class="kit.Person"/>', { files });
      expect(brief(findings)).to.deep.equal(['warning overridden-bean:3']);
      expect(basename(findings[0].related[0].file)).to.equal('base.xml');
    });

    it('passes over a file imported twice, and a group in the same file', async () => {
      expect(await briefly('<import resource="base.xml"/><import resource="base.xml"/>', { files })).to.deep.equal([]);
      const bean = '<bean id="a" class="kit.Person"/>';
      expect(await briefly(`${bean}<beans profile="default">${bean}</beans>`)).to.deep.equal([]);
    });

    it('warns of an alias that hides a bean', async () => {
      const body = '<bean id="a" class="kit.Person"/><bean id="b" class="kit.Person"/>\n<alias name="a" alias="b"/>';
      expect(await briefly(body)).to.deep.equal(['warning hidden-bean:3']);
    });
  });

  describe('autowiring beside a bean of unknown type', () => {
    const body = `<util:constant id="age" static-field="kit.Person.ADULT_AGE"/>
      <bean class="kit.Garage" autowire="constructor" c:size="2"/>`;

    it('warns where nothing else fits, and names that bean', async () => {
      const findings = await check(body);
      expect(brief(findings)).to.deep.equal(['warning unsatisfied-dependency:3']);
      expect(findings[0].message).to.include('"age"');
      expect(await briefly(`${body}<bean class="kit.Engine"/>`)).to.deep.equal([]);
    });
  });

  describe('cycles', () => {
    class Link {
      constructor(next) {
        this.next = next;
      }
    }
    const linked = (body) => briefly(body, { classes: { Link } });
    const byProperty = (id, other) => `<bean id="${id}" class="Link" p:next-ref="${other}"/>`;
    const byArgument = '<bean id="b" class="Link" c:_0-ref="a"/>';

    it('warns in the order that builds, fails in the other, and accepts one of properties alone', async () => {
      expect(await linked(byProperty('a', 'b') + byArgument)).to.deep.equal(['warning fragile-cycle:2']);
      expect(await linked(byArgument + byProperty('a', 'b'))).to.deep.equal(['error circular-reference:2']);
      expect(await linked(byProperty('a', 'b') + byProperty('b', 'a'))).to.deep.equal([]);
    });

    it('warns of one through a ProxyFactoryBean, and refuses one within it', async () => {
      const proxy = (target) =>
        `<bean id="p" class="org.springframework.aop.framework.ProxyFactoryBean"><property name="target">${target}</property></bean>`;
      expect(await linked(`${proxy('<ref bean="a"/>')}\n${byProperty('a', 'p')}`)).to.deep.equal([
        'warning fragile-cycle:3',
      ]);
      expect(await linked(proxy(byProperty('a', 'p')))).to.deep.equal(['error circular-reference:2']);
      expect(await linked(proxy('<ref bean="a"/>') + byProperty('a', '&amp;p'))).to.deep.equal([]);
    });

    it('groups just the nodes that reach each other', () => {
      const graphs = fc.array(fc.array(fc.nat(7), { maxLength: 3 }), { minLength: 8, maxLength: 8 });
      const property = fc.property(graphs, (edges) => {
        const reach = edges.map((_, start) => {
          const reached = new Set([start]);
          for (const node of reached) for (const target of edges[node]) reached.add(target);
          return reached;
        });
        const groups = reach.map((reached, node) =>
          [...reached]
            .filter((each) => reach[each].has(node))
            .sort()
            .join(),
        );
        const found = cyclicComponents(edges.keys(), (node) => edges[node]).map((group) => group.sort().join());
        expect(found).to.have.members([...new Set(groups)].filter((group) => group.includes(',')));
      });
      fc.assert(property, { seed: 1, numRuns: 300 });
    });

    it('has no limit of depth', () => {
      expect(cyclicComponents([0], (node) => [(node + 1) % 50_000])[0]).to.have.length(50_000);
    });
  });

  describe('placeholders', () => {
    const files = { 'a.properties': 'one=1', 'b.properties': 'two=2\npath=/data' };
    const named = (text) => `<bean class="kit.Person" p:name="${text}"/>`;

    it("warns of a default that hides a later configurer's value", async () => {
      const configurers = ['a', 'b'].map((name, order) => {
        const attributes = `location="${name}.properties" order="${order}" ignore-unresolvable="true"`;
        return `<context:property-placeholder ${attributes}/>`;
      });
      const body = [configurers.join(''), named('${two:0}'), named('${one:0} ${two} ${three:0}')].join('\n');
      expect(await briefly(body, { files })).to.deep.equal(['warning hidden-value:3']);
    });

    it("warns of a key that picks up the system's variable, unless it is written as one", async () => {
      const body = [
        '<context:property-placeholder location="b.properties"/>',
        named('${path}'),
        named('${PATH} ${port}'),
      ];
      const findings = await briefly(body.join('\n'), { files, variables: { PATH: '/bin', PORT: '80' } });
      expect(findings).to.deep.equal(['warning unrelated-variable:3']);
    });
  });

  it('profiles warns of "!a,!b" alone', async () => {
    const body = ['!a,!b', '!a &amp; !b', 'a,!b', '!a'].map((profile) => `<beans profile="${profile}"/>`).join('\n');
    expect(await briefly(body)).to.deep.equal(['warning negated-profiles:2']);
  });

  describe('passwords', () => {
    const found = (attributes) =>
      check(`<bean class="a.B" ${attributes}/>`, { classes: false, properties: { pw: 'x' } });

    it('warns of one in a value, a default or a URL, and never shows it', async () => {
      for (const each of ['p:password="hunter2"', 'c:apiKey="${key:hunter2}"', 'p:url="pg://u:hunter2@host/db"']) {
        const findings = await found(each);
        expect(brief(findings), each).to.deep.equal(['warning plain-password:2']);
        expect(JSON.stringify(findings)).to.not.include('hunter2');
      }
    });

    it('passes over what is empty, indirect, encrypted or merely about a password', async () => {
      const attributes =
        'p:password="" p:dbPassword="${pw}" p:secret="ENC(abc)" p:passwordEncoder="sha" p:usePassword="1"';
      expect(await found(attributes)).to.deep.equal([]);
    });
  });

  it('DisposableBean warns of a destroy() that nothing calls', async () => {
    const source = `import type { DisposableBean } from 'beanwire';
      export class Ported implements DisposableBean { destroy(): void {} }
      export class Row { destroy(): void {} }`;
    const beans = ['"./a.ts#Ported"', '"./a.ts#Ported" destroy-method="destroy"', '"./a.ts#Row"'];
    const body = beans.map((each) => `<bean class=${each}/>`).join('\n');
    expect(await briefly(body, { files: { 'a.ts': source } })).to.deep.equal(['warning uncalled-destroy:2']);
  });

  it('expressions warns of a name that is no bean, unless the request scope supplies it', async () => {
    const body = `<bean class="kit.Person" scope="request" p:name="#{request.url}"/>
      <bean class="kit.Person" p:name="#{job.id}"/>`;
    expect(await briefly(body)).to.deep.equal(['warning unknown-expression-name:3']);
  });

  it('advice warns of a pointcut that matches nothing', async () => {
    const body = `<bean id="i" class="kit.Interceptor"/><bean class="kit.Service"/>
      <aop:config><aop:advisor advice-ref="i" pointcut="execution(* nothing(..))"/></aop:config>`;
    expect(await briefly(body)).to.deep.equal(['warning unmatched-pointcut:3']);
  });
});
