import { expect } from 'chai';
import { explain } from '../../../lib/tools/explain/explain.js';
import { appWith, SCAN } from '../../decorators/project.js';

const CODE = `
  @Component() export class Pool {}
  @Component() export class Mailer {}
  @Service() export class Orders {
    @Autowired() mailer!: Mailer;
    @Value('\${retries:3}') retries!: number;
    @Value('\${plain}') password!: string;
    constructor(readonly pool: Pool) {}
    @PostConstruct() open() {}
    place() {}
  }
  export class Store {}
  @Configuration() export class Setup { @Bean() store(): Store { return new Store(); } }
  @Aspect() @Component() export class Audit { @Before('execution(* place(..))') record() {} }`;

describe('explain, for a decorated class', () => {
  let orders;
  before(async () => {
    const file = appWith(CODE, `${SCAN}<aop:aspectj-autoproxy/>`);
    orders = await explain('orders', [file], { properties: { plain: 'hunter2' } });
  });
  const entry = (label) => orders.definition.find((each) => each.label === label);

  it('shows what the class asks for, at its lines in the source', () => {
    expect(entry('argument pool').bean).to.equal('pool');
    expect(entry('field mailer')).to.include({ bean: 'mailer', line: 5 });
    expect(entry('field retries').notes).to.include('${retries} is not set, so its default is taken');
    expect(entry('after wiring').value).to.equal('open()');
  });

  it('draws no cycle between a configuration class and what it makes', async () => {
    const setup = await explain('setup', [appWith(CODE)], { properties: { plain: 'x' } });
    expect(setup.needs).to.eql([]);
    expect(setup.neededBy.map(({ from, kind }) => `${from} ${kind}`)).to.eql(['store factory']);
  });

  it('masks a secret field', () => {
    expect(entry('field password').value).to.equal('****');
  });

  it('counts injected beans and aspects among its needs', () => {
    expect(orders.needs.map(({ kind, to }) => `${kind} ${to}`)).to.eql([
      'argument pool',
      'injection mailer',
      'advice audit',
    ]);
  });
});
