import { expect } from 'chai';
import { beansXml } from '../../support/app.js';
import { migrated } from '../../support/migration.js';

/** Each source is that of a class in the package `com.acme`. */
async function started(body, sources) {
  const files = Object.entries(sources).map(([name, text]) => [
    `java/com/acme/${name}.java`,
    `package com.acme;\nimport java.util.*;\n${text}`,
  ]);
  const project = await migrated({ 'app.xml': beansXml(body), ...Object.fromEntries(files) }, { java: 'java' });
  expect(project.typeErrors()).to.deep.equal([]);
  expect(await project.errors()).to.deep.equal([]);
  const context = await project.start();
  return {
    project,
    context,
    bean: (name) => context.getBean(name),
    read: (name) => project.read(`src/acme/${name}.ts`),
  };
}

describe('migrate --java', () => {
  it('takes types, names, defaults, enums and constants from the source', async () => {
    const { bean, read } = await started(
      `<bean id="a" class="com.acme.Job" c:_0="12" p:sizes="1,2" p:mode="FAST" p:limit="#{T(com.acme.Job).MOST}"
        p:ratio="\${ratio}"/>`,
      {
        Job: `public class Job {
          public enum Mode { SLOW { void run() {} }, FAST; void run() {} }
          public static final long MOST = 60L * 1_000;
          private int retries = 3;
          String account; int sizes[]; Mode mode; Long limit; double ratio = 1;
          public Job(final String account) { this.account = account; }
          public void setRetries(int retries) { this.retries = retries; }
          public void setSizes(int sizes[]) { this.sizes = sizes; }
          public void setMode(Mode mode) { this.mode = mode; }
          public void setLimit(Long limit) { this.limit = limit; }
          public void setRatio(double ratio) { this.ratio = ratio; }
          public Map<String, List<? extends Job>> byName(String in) { return null; }
          private void hidden() {}
        }`,
      },
    );
    expect(bean('a')).to.deep.include({
      account: '12',
      sizes: [1, 2],
      limit: 60000,
      retries: 3,
      ratio: 0,
    });
    expect(bean('a').mode.name()).to.equal('FAST');
    expect(bean('a').byName('x')).to.equal(null);
    expect(read('Job')).to.include('byName(in_: string): Map<string, Job[]>').and.include('hidden(): void');
  });

  it('keeps superclasses and interfaces, with overloads across them', async () => {
    const { bean, read } = await started(
      `<bean id="dao" class="com.acme.UserDao" c:table="users" p:timeout="5" p:name="n" init-method="open"/>
       <bean id="service" class="com.acme.Service" autowire="byType"/>`,
      {
        Named: `public interface Named { int NONE = 0; String getName(); void setName(String name);
            default String label() { return ""; } }`,
        Repository:
          'public interface Repository<T> extends Named { T find(long id); List<T> all(); void save(T item); }',
        BaseDao: `public abstract class BaseDao<T> implements Repository<T> {
          private String name;
          String table; int timeout;
          protected BaseDao(String table, int version) { this.table = table; }
          public static BaseDao<?> of(String table) { return null; }
          public void setTimeout(int timeout) { this.timeout = timeout; }
          public String getName() { return name; }
          public void setName(String name) { this.name = name; }
          public void open() {}
          public int count() { return 0; }
        }`,
        UserDao: `public class UserDao extends BaseDao<User> {
          public UserDao(String table) { super(table, 1); }
          public static UserDao of(int id) { return null; }
          public User find(long id) { return null; }
          public User find(String name, boolean exact) { return null; }
          public List<User> all() { return null; }
          public void save(User user) {}
          public int count(String filter) { return 0; }
        }`,
        User: 'public record User(String name, int age) { public String name() { return name; } }',
        Service: 'public class Service { @lombok.Setter Repository<User> users; }',
      },
    );
    expect(read('UserDao')).to.include('export class UserDao extends BaseDao');
    expect(bean('dao')).to.include({ table: 'users', timeout: 5 });
    expect(bean('dao').getName()).to.equal('n');
    expect(bean('service').users).to.equal(bean('dao'));
  });

  it('maps Spring’s callbacks, so that the application starts and stops', async () => {
    const { bean, context } = await started(
      `<bean id="server" class="com.acme.Server"/><bean class="com.acme.Tracer"/>
        <bean id="client" class="com.acme.Clients"/>`,
      {
        Server: `import org.springframework.beans.factory.*;
        public class Server implements InitializingBean, DisposableBean, BeanNameAware,
          SmartLifecycle, ApplicationListener<Object> {
          String beanName; boolean isDestroyed;
          public void afterPropertiesSet() {} public void destroy() { isDestroyed = true; }
          public void setBeanName(String name) { beanName = name; }
          public void start() {} public void stop() {} public void stop(Runnable done) {}
            public boolean isRunning() { return true; }
          public int getPhase() { return 1; } public boolean isAutoStartup() { return true; }
          public void onApplicationEvent(Object event) {}
        }`,
        Tracer: `public class Tracer implements BeanPostProcessor, Ordered {
          public Object postProcessBeforeInitialization(Object bean, String name) { return bean; }
          public Object postProcessAfterInitialization(Object bean, String name) { return bean; }
          public int getOrder() { return 1; }
        }`,
        Client: 'public interface Client { String call(); }',
        Clients: `public class Clients implements FactoryBean<Client> {
          public Client getObject() { return org.other.Proxies.make(); } public Class<?> getObjectType() { return Client.class; }
            public boolean isSingleton() { return true; }
        }`,
      },
    );
    const server = bean('server');
    expect(server.beanName).to.equal('server');
    expect(() => bean('client').call()).to.throw('is not ported yet');
    await context.close();
    expect(server.isDestroyed).to.equal(true);
  });

  it('lets a stand-in, and a class of a library, go where Java wants a class of its own', async () => {
    const { bean, read } = await started(
      `<bean id="a" class="com.acme.A" p:helper-ref="gone" p:face-ref="library" p:extra="1"/>
        <bean id="library" class="org.other.Library"/>`,
      {
        A: `public class A extends org.other.Base { @lombok.Setter Helper helper;
          public void setFace(Face face) {} }`,
        Helper: 'public class Helper { public void help() {} }',
        Face: 'public interface Face { void show(); }',
      },
    );
    expect(read('A'))
      .to.include('setHelper(helper: Helper)')
      .and.include('setFace(face: any)')
      .and.include('extra?: unknown;');
    expect(() => bean('a').helper.help()).to.throw('stand-in');
  });

  it('writes out what a scan found, with Lombok’s constructors', async () => {
    const { bean } = await started('<context:component-scan base-package="com.acme"/>', {
      Store: '@Repository("shelf") public class Store { @PostConstruct void fill() {} }',
      Shop: `@Service @RequiredArgsConstructor public class Shop { private final Store store;
        @Autowired private javax.sql.DataSource source; @Value("\${open:true}") boolean open; }`,
    });
    expect(bean('shop')).to.include({ store: bean('shelf'), open: true });
  });

  it('falls back on the configuration for a file that it cannot parse, and says so', async () => {
    const { bean, project } = await started('<bean id="a" class="com.acme.A" p:size="1"/>', {
      A: 'public class A { void ( }',
    });
    expect(bean('a').size).to.equal(1);
    expect(project.read('MIGRATION.md')).to.include('A.java:3').and.include('could not be parsed');
  });

  it('takes a setter of many values for a list, and a date for text that an editor read', async () => {
    const { bean } = await started('<bean id="a" class="com.acme.A" p:ports="80,443" p:since="31/12/99"/>', {
      A: `public class A implements Ports { int[] ports; @lombok.Setter Date since;
        public void setPorts(int... ports) { this.ports = ports; }
        public void postProcessBeforeInvoice() {} }`,
      Ports: 'public interface Ports { void setPorts(int... ports); }',
    });
    expect(bean('a')).to.deep.include({ ports: [80, 443], since: '31/12/99' });
  });

  it('leaves its name to the overload that the configuration calls', async () => {
    const { bean } = await started(
      `<bean id="a" class="com.acme.A" factory-method="of" p:limit="7">
        <constructor-arg value="x"/><constructor-arg value="2"/></bean>`,
      {
        A: `public class A { String name; int limit;
          public static A of(String name) { return null; }
          public static A of(String name, int times) { A a = new A(); a.name = name.repeat(times); return a; }
          public void setLimit(A other) { limit = -1; }
          public void setLimit(int limit) { this.limit = limit; } }`,
      },
    );
    expect(bean('a')).to.include({ name: 'xx', limit: 7 });
  });

  it('gives the overloads that an interface gets from several parents names of their own', async () => {
    const { read } = await started('<bean id="a" class="com.acme.A"/>', {
      A: 'public class A { public void use(Store store) {} }',
      Store: 'public interface Store extends ById, ByName {}',
      ById: 'public interface ById { void remove(int id); }',
      ByName: 'public interface ByName { void remove(String name); }',
    });
    expect(read('ById')).to.include('remove(id: number): void;');
    expect(read('ByName')).to.include('removeWithName(name: string): void;');
  });
});
