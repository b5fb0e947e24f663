import { expect } from 'chai';
import { graphOf } from './drawing.js';

class Login {
  static beanTypes = { args: { user: String, 'password?': String }, methods: { auth: { args: { token: String } } } };
  auth() {}
}

const holding = (content) => `<bean id="a" class="com.acme.A">${content}</bean>`;
const property = (name, value) => holding(`<property name="${name}" value="${value}"/>`);

const CASES = {
  'a property': property('password', 'hunter2'),
  'a placeholder with a secret key': property('url', 'db://host/${db.password}'),
  'a placeholder that leads to a secret one': property('url', '${indirect}'),
  'a plain placeholder in a secret property': property('password', '${plain}'),
  'the default of a secret placeholder': property('url', '${unset.password:hunter2}'),
  'a default in a secret property': property('password', '${unset:hunter2}'),
  'a default beside a placeholder with no value': property('password', '${lost}${unset:hunter2}'),
  'a URL': property('url', 'postgres://me:hunter2@host/db'),
  'a URL with a placeholder': property('url', 'postgres://me:hunter2@${host:localhost}/db'),
  'a query': property('url', 'jdbc:mysql://host/db?user=me&amp;password=hunter2'),
  'an expression': property('password', "#{'hunter2'}"),
  'a broken expression': property('password', "#{'hunter2' +}"),
  'properties written as one text': holding('<property name="x"><value>user=me\npassword = hunter2</value></property>'),
  'an entry': holding('<property name="x"><props><prop key="api.key">hunter2</prop></props></property>'),
  'the items of a secret list': holding('<property name="tokens"><list><value>hunter2</value></list></property>'),
  'a secret inner bean': holding('<property name="secret"><bean class="java.lang.String" c:_0="hunter2"/></property>'),
  'a secret bean': '<bean id="dbPassword" class="java.lang.String" c:_0="hunter2"/>',
  'an inherited property': '<bean id="p" abstract="true" p:password="hunter2"/><bean id="a" class="A" parent="p"/>',
  meta: holding('<meta key="token" value="hunter2"/>'),
  'a named argument': holding('<constructor-arg name="password" value="hunter2"/>'),
  'an argument that only its parameter shows to be secret': '<bean id="a" class="Login" c:_0="me" c:_1="hunter2"/>',
  "a call's parameter":
    '<bean class="Login" c:_0="me"><bw:call method="auth"><bw:arg value="hunter2"/></bw:call></bean>',
  'a secret setter': holding('<bw:call method="setPassword"><bw:arg value="hunter2"/></bw:call>'),
  'a call with a key and a value': holding(
    '<bw:call method="set"><bw:arg value="session.secret"/><bw:arg value="hunter2"/></bw:call>',
  ),
};

describe('a secret is masked in', () => {
  const properties = { 'db.password': 'hunter2', plain: 'hunter2', indirect: 'x${db.password}' };
  for (const [where, body] of Object.entries(CASES)) {
    it(where, async () => {
      const shown = JSON.stringify(await graphOf(body, { properties, classes: { Login } }));
      expect(shown).to.include('****');
      expect(shown).not.to.include('hunter2');
    });
  }
});
