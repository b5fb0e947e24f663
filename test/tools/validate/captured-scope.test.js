import { expect } from 'chai';
import { briefly, check } from './checks.js';

class Visit {
  page = '/home';
  basket() {
    return {};
  }
}
class VisitFactory {
  getObject() {
    return new Visit();
  }
  getObjectType() {
    return Visit;
  }
}
class Holder {
  held = undefined;
  visit() {}
}
class Wired {
  static beanTypes = { args: { visit: Visit } };
  constructor(visit) {
    this.visit = visit;
  }
}
class Tenants {
  current() {}
}
const classes = { Visit, VisitFactory, Holder, Wired, Tenants };

const TENANTS = `<bean class="org.springframework.beans.factory.config.CustomScopeConfigurer">
  <property name="scopes"><map><entry key="tenant"><bean class="Tenants"/></entry></map></property></bean>`;
const visit = (scope, content = '') => `<bean id="v" class="Visit" scope="${scope}">${content}</bean>`;
const holding = (scope, value, id = 'h') =>
  `<bean id="${id}" class="Holder" scope="${scope}"><property name="held">${value}</property></bean>`;
const REF = '<ref bean="v"/>';
const findings = (body) => briefly(body, { classes });
const ERROR = ['error captured-scope:2'];
const WARNING = ['warning captured-scope:2'];

const WAYS = {
  'a reference': (scope) => holding(scope, REF),
  'a prototype': (scope) => holding(scope, '<ref bean="p"/>') + holding('prototype', REF, 'p'),
  'an inner bean': (scope) => holding(scope, '<bean class="Holder" p:held-ref="v"/>'),
  'a list': (scope) => holding(scope, `<list>${REF}</list>`),
  'a map': (scope) => holding(scope, '<map><entry key="k" value-ref="v"/></map>'),
  'an alias': (scope) => `${holding(scope, '<ref bean="w"/>')}<alias name="v" alias="w"/>`,
  autowiring: (scope) => `<bean id="h" class="Wired" scope="${scope}" autowire="constructor"/>`,
  'an expression': (scope) => holding(scope, '<value>#{v}</value>'),
  'its factory': (scope) => `<bean id="h" scope="${scope}" factory-bean="v" factory-method="basket"/>`,
};

describe("validate's rule on a bean that keeps a shorter-lived one", () => {
  for (const [way, holder] of Object.entries(WAYS)) {
    it(`finds it through ${way}, and accepts a scoped proxy there`, async () => {
      for (const [long, short] of [
        ['singleton', 'request'],
        ['singleton', 'session'],
        ['session', 'request'],
      ]) {
        expect(await findings(holder(long) + visit(short)), `${long}, ${short}`).to.deep.equal(ERROR);
        expect(await findings(holder(long) + visit(short, '<aop:scoped-proxy/>'))).to.deep.equal([]);
      }
      expect(await findings(holder('request') + visit('session'))).to.deep.equal([]);
      expect(await findings(holder('session') + visit('session'))).to.deep.equal([]);
    });
  }

  it('names the keeper, the prototype between and the scope', async () => {
    const [{ message }] = await check(WAYS['a prototype']('session') + visit('request'), { classes });
    expect(message).to.equal('session bean "h", through the prototype "p", holds "v", which lives for one request');
  });

  it("finds a factory bean's product", async () => {
    const factory = '<bean id="v" class="VisitFactory" scope="request"/>';
    expect(await findings(holding('session', REF) + factory)).to.deep.equal(ERROR);
  });

  it('warns where an expression only reads for a session, or names the bean in a branch', async () => {
    const reading = (scope, text) => findings(holding(scope, `<value>#{${text}}</value>`) + visit('request'));
    expect(await reading('singleton', 'v.page')).to.deep.equal(ERROR);
    expect(await reading('session', 'v.page')).to.deep.equal(WARNING);
    expect(await reading('singleton', '1 > 2 ? v : null')).to.deep.equal(WARNING);
  });

  it('warns where a scope of unknown length takes part, unless a request bean is the holder', async () => {
    const pair = (holder, held) => findings(holding(holder, REF) + visit(held) + TENANTS);
    for (const scopes of [
      ['singleton', 'tenant'],
      ['tenant', 'request'],
      ['tenant', 'session'],
      ['session', 'tenant'],
    ])
      expect(await pair(...scopes), scopes.join()).to.deep.equal(WARNING);
    for (const scopes of [
      ['request', 'tenant'],
      ['tenant', 'tenant'],
      ['tenant', 'singleton'],
    ])
      expect(await pair(...scopes), scopes.join()).to.deep.equal([]);
  });

  it('only warns of what Spring would start, where the classes are not looked at', async () => {
    const found = await briefly(holding('session', REF) + visit('request'), { classes: false });
    expect(found.filter((each) => each.includes('captured-scope'))).to.deep.equal(WARNING);
  });

  it('accepts a provider, a lookup method and a depends-on, which keep nothing', async () => {
    const provider = `<bean class="org.springframework.beans.factory.config.ObjectFactoryCreatingFactoryBean"
      p:targetBeanName="v"/>`;
    const lookup = '<bean id="h" class="Holder" scope="session"><lookup-method name="visit" bean="v"/></bean>';
    const dependent = '<bean id="h" class="Holder" scope="session" depends-on="v"/>';
    for (const holder of [holding('session', provider), lookup, dependent])
      expect(await findings(holder + visit('request')), holder).to.deep.equal([]);
  });
});
