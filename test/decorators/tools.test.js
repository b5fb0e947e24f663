import { expect } from 'chai';
import { validate } from '../../lib/index.js';
import { beanwire } from '../support/app.js';
import { appWith, SCAN } from './project.js';

const codesOf = async (...args) => (await validate(...args)).map(({ severity, code }) => `${severity} ${code}`);

describe('the tools, with decorators', () => {
  it('warn where decorators or aspects are not turned on', async () => {
    const code = `@Aspect() export class Shop { @Value('1') size = 0; }`;
    const bean = '<bean class="./src/app.ts#Shop"/>';
    expect(await codesOf(appWith(code, bean))).to.eql(Array(2).fill('warning ignored-decorator'));
    expect(await codesOf(appWith(code, `${bean}<context:annotation-config/><aop:aspectj-autoproxy/>`))).to.eql([]);
  });

  it("take a Java package for a source of beans that they cannot see, and a folder's beans for all", async () => {
    const user = '<util:list id="list"><ref bean="found"/></util:list>';
    const java = appWith('', `<context:component-scan base-package="com.acme"/>${user}`);
    expect((await codesOf(java)).filter((each) => each.startsWith('error'))).to.eql([]);
    expect(await codesOf(appWith('', SCAN + user))).to.eql(['error missing-bean']);
  });

  it('draw what is injected into members, and mask a secret among the values', async () => {
    const file = appWith(`
      @Configuration() export class App { @Bean() started() { return new Date(); } }
      @Component() export class Store {}
      @Component() @Args({ size: Value('12') }) export class Shop {
        @Autowired() @Lazy() store!: Store;
        @Value('\${db.password:hunter2}') login!: string;
        constructor(size: number) {}
      }`);
    const { stdout } = await beanwire(['graph', file, '--format', 'json']);
    const links = JSON.parse(stdout).links.map(({ from, to }) => `${from} → ${to}`);
    expect(links).to.have.members(['shop → store', 'started → app']);
    expect(stdout).to.contain('\\"12\\"').and.not.contain('hunter2');
  });
});
