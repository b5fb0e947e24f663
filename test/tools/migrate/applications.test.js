import { expect } from 'chai';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadContext } from '../../../lib/index.js';
import { beansXml, folderWith, ROOT } from '../../support/app.js';
import { javaFiles, migratedProject, pom, webXml } from '../../support/migration.js';

const APP = 'src/main/resources/app.xml';
const list = (id, text) => `<util:list id="${id}"><value>${text}</value></util:list>`;

describe('migrate: whole applications', () => {
  it('writes out a scan with its filters, and injects what Spring would choose', async () => {
    const project = await migratedProject({
      [APP]: beansXml(`
        <context:component-scan base-package="shop">
          <context:include-filter type="regex" expression=".*Dao"/>
          <context:exclude-filter type="annotation" expression="org.springframework.stereotype.Controller"/>
        </context:component-scan>
        <bean id="till" class="shop.Till"/>`),
      ...javaFiles({
        Rule: 'public interface Rule {}',
        Late: '@Component @Order(2) @Primary public class Late implements Rule {}',
        Soon: '@Component @Order(1) public class Soon implements Rule {}',
        OrderDao: 'public class OrderDao {}',
        Pages: '@Controller public class Pages {}',
        Printer: 'public interface Printer {}',
        Till: `public class Till {
          @Autowired public Rule rule; @Autowired @Qualifier("soon") public Rule first; @Autowired public List<Rule> rules;
          @Autowired(required = false) public Pages pages; @Autowired public Printer printer;
          @Autowired public ApplicationContext context; @Value("\${lane:4}") public int lane; }`,
      }),
    });
    expect(project.remaining).to.deep.equal([]);
    const context = await project.start();
    const [till, late, soon] = ['till', 'late', 'soon'].map((name) => context.getBean(name));
    expect(['orderDao', 'pages'].filter((name) => context.containsBean(name))).to.deep.equal(['orderDao']);
    expect(till).to.include({ rule: late, first: soon, lane: 4, context });
    expect(till.rules).to.have.ordered.members([soon, late]);
    expect(till.pages ?? null).to.equal(null);
    expect(() => till.printer.print()).to.throw('a bean of the type shop.Printer');
  });

  it('follows configuration classes, and lets profiles choose among the beans of a type', async () => {
    const project = await migratedProject(
      javaFiles({
        Main: 'public class Main { public static void main(String[] a) { new AnnotationConfigApplicationContext(Setup.class); } }',
        Setup: `@Configuration @ComponentScan public class Setup {
          @Bean(name = {"desk", "counter"}) public Desk desk(Store store) { return new Desk(store); } }`,
        Desk: 'public class Desk { public final Store store; public Desk(Store store) { this.store = store; } }',
        Shop: '@Service public class Shop { @Autowired public Store store; }',
        Store: 'public interface Store {}',
        Disk: '@Repository @Profile("disk") public class Disk implements Store {}',
        Memory: '@Repository @Profile("!disk") public class Memory implements Store {}',
      }),
    );
    expect(project.remaining).to.deep.equal([]);
    const [plain, onDisk] = [await project.start(), await project.start({ profiles: ['disk'] })];
    expect(plain.getBean('shop').store).to.equal(plain.getBean('memory'));
    expect(onDisk.getBean('shop').store).to.equal(onDisk.getBean('disk'));
    expect(plain.getBean('counter').constructor.name).to.equal('Desk');
  });

  it("gives a @Bean method that calls another the container's bean", async () => {
    const project = await migratedProject({
      [APP]: beansXml('<context:component-scan base-package="shop"/>'),
      ...javaFiles({
        Setup: `@Configuration public class Setup {
          @Bean public Desk desk() { return new Desk(store()); } @Bean public Store store() { return new Store(); } }`,
        Desk: 'public class Desk { public final Store store; public Desk(Store store) { this.store = store; } }',
        Store: 'public class Store {}',
      }),
    });
    const context = await project.start();
    expect(context.getBean('desk').store).to.equal(context.getBean('store'));
  });

  it('carries caches, schedules and routes as decorators, but no route without its guard', async () => {
    const project = await migratedProject(
      javaFiles({
        Main: 'public class Main { public static void main(String[] a) { new AnnotationConfigApplicationContext(Setup.class); } }',
        Setup: '@Configuration @ComponentScan @EnableScheduling public class Setup {}',
        Prices: `@RestController public class Prices {
          @Cacheable(value = "prices", key = "#item") public int priceOf(String item) { return 1; }
          @Scheduled(fixedDelay = 60 * 1000L) public void refresh() {}
          @PostMapping("/it's/{id}") @ResponseStatus(HttpStatus.NO_CONTENT) public void add(@PathVariable("id") int key) {}
          @PreAuthorize("isAdmin()") @DeleteMapping("/all") public void clear() {} }`,
      }),
    );
    expect(project.read('src/shop/Prices.ts'))
      .to.include("@Cacheable({ cacheNames: 'prices', key: '#item' })")
      .and.include('@Scheduled({ fixedDelay: 60 * 1000 })')
      .and.include("@PostMapping({ path: '/it\\'s/{id}', bind: { key: PathVariable({ name: 'id' }) } })")
      .and.include('@ResponseStatus(204)')
      .and.not.include('DeleteMapping');
    expect(project.read('MIGRATION.md')).to.include('the check of who may call it is not carried over');
  });

  it("gives each bean of a root and a servlet context its own context's bean of a name", async () => {
    const sign = (id, text) => `<bean id="${id}" class="shop.Sign"><property name="text">${text}</property></bean>`;
    const project = await migratedProject({
      'src/main/webapp/WEB-INF/web.xml': webXml('site'),
      'src/main/webapp/WEB-INF/applicationContext.xml': beansXml(
        list('title', 'root') + sign('a', '<ref bean="title"/>'),
      ),
      'src/main/webapp/WEB-INF/site-servlet.xml': beansXml(
        list('title', 'site') + sign('b', '<ref bean="title"/>') + sign('c', '<ref parent="title"/>'),
      ),
    });
    const context = await project.start();
    expect(['a', 'b', 'c'].map((name) => context.getBean(name).text[0])).to.deep.equal(['root', 'site', 'root']);
  });

  it('writes a project for each application, and the classes that they share once', async () => {
    const war = (name) => ({
      [`${name}/pom.xml`]: pom(
        name,
        '<dependencies><dependency><artifactId>core</artifactId></dependency></dependencies>',
      ),
      [`${name}/src/main/webapp/WEB-INF/web.xml`]: webXml(),
      [`${name}/src/main/webapp/WEB-INF/applicationContext.xml`]: beansXml(
        `${list('title', name)}<bean id="clock" class="shop.Clock"/>`,
      ),
    });
    const core = { 'core/pom.xml': pom('core'), ...javaFiles({ Clock: 'public class Clock {}' }, 'core/') };
    const { out, remaining } = await migratedProject({ ...war('shop'), ...war('office'), ...core });
    expect(remaining).to.deep.equal([]);
    const [shop, office] = await Promise.all(
      ['shop', 'office'].map((name) => loadContext(join(out, name, 'beans.yaml'))),
    );
    expect([shop, office].map((each) => each.getBean('title')[0])).to.deep.equal(['shop', 'office']);
    expect(shop.getBean('clock').constructor).to.equal(office.getBean('clock').constructor);
    expect(existsSync(join(out, 'beans.yaml'))).to.equal(false);
  });

  it("fills in the properties of Maven's default profile, or of the one that is asked for", async () => {
    const profile = (id, activation = '') =>
      `<profile><id>${id}</id>${activation}<properties><db>${id}</db></properties></profile>`;
    const files = {
      'pom.xml': pom(
        'app',
        `<build><resources><resource><directory>src/main/resources</directory><filtering>true</filtering></resource></resources></build>
        <profiles>${profile('small', '<activation><activeByDefault>true</activeByDefault></activation>')}${profile('large')}</profiles>`,
      ),
      'src/main/resources/app.properties': 'kind=${db}',
      [APP]: beansXml(
        `<context:property-placeholder location="classpath:app.properties"/>${list('kinds', '${kind} ${db}')}`,
      ),
    };
    const kindsWith = async (options) => (await (await migratedProject(files, options)).start()).getBean('kinds');
    expect(await kindsWith({})).to.deep.equal(['small small']);
    expect(await kindsWith({ mavenProfiles: ['large'] })).to.deep.equal(['large large']);
    expect(await kindsWith({ properties: { db: 'own' } })).to.deep.equal(['own own']);
  });

  it('starts with two keys in a row, a static method named prototype, and names that differ in case', async () => {
    const property = (name) => `<property name="${name}" value="x"/>`;
    const project = await migratedProject({
      [APP]: beansXml(`
        <bean id="board" class="shop.Board">${['grid[0][0]', 'grid[1][0]', 'seats[a][0]'].map(property).join('')}</bean>
        <bean id="made" class="shop.Maker" factory-method="prototype"/>
        <bean id="lower" class="shop.Url"/><bean id="upper" class="shop.URL"/>`),
    });
    const context = await project.start();
    expect(context.getBean('board')).to.deep.include({ grid: [['x'], ['x']], seats: new Map([['a', ['x']]]) });
    expect(context.getBean('made')).to.be.an('object');
    expect(['lower', 'upper'].map((name) => context.getBean(name).constructor.name)).to.deep.equal(['Url', 'URL_2']);
    const paths = [...project.outcomes.keys()].map((path) => path.toLowerCase());
    expect(paths).to.deep.equal([...new Set(paths)]);
    expect(project.typeErrors()).to.deep.equal([]);
  });

  it('gives an enum for its name, and null for the empty text of an Integer', async () => {
    const project = await migratedProject({
      [APP]: beansXml(`<bean id="till" class="shop.Till" p:mode="FAST" p:lane="\${lane:}">
        <property name="names"><map><entry key="SLOW" value="snail"/></map></property></bean>`),
      ...javaFiles({
        Mode: 'public enum Mode { SLOW, FAST; public boolean isFast() { return this == FAST; } }',
        Till: `public class Till { private Mode mode; private Integer lane; private Map<Mode, String> names;
          public void setMode(Mode mode) { this.mode = mode; } public void setLane(Integer lane) { this.lane = lane; }
          public void setNames(Map<Mode, String> names) { this.names = names; } }`,
      }),
    });
    const { mode, lane, names } = (await project.start()).getBean('till');
    expect([mode, ...names.keys()].map((each) => each.isFast())).to.deep.equal([true, false]);
    expect(lane).to.equal(null);
  });

  it('carries a lazy injection, a static setter, and a class that a text names', async () => {
    const project = await migratedProject({
      [APP]: beansXml(`<context:component-scan base-package="shop"/>
        <bean id="job" class="shop.Job" p:kind="shop.Import" p:zone="UTC"><constructor-arg value="\${port:#{null}}"/></bean>`),
      ...javaFiles({
        Hen: '@Service public class Hen { public final Egg egg; public Hen(@Lazy Egg egg) { this.egg = egg; } }',
        Egg: '@Service public class Egg { public Egg(Hen hen) {} public int weight() { return 60; } }',
        Import: 'public class Import {}',
        Job: `public class Job { public static String zone; public Class<?> kind; public Integer port;
          public Job(Integer port) { this.port = port; } public void setKind(Class<?> kind) { this.kind = kind; }
          public static void setZone(String zone) { Job.zone = zone; } }`,
      }),
    });
    const context = await project.start();
    const job = context.getBean('job');
    expect(context.getBean('hen').egg.weight()).to.equal(60);
    expect([job.kind.name, job.constructor.zone, job.port]).to.deep.equal(['Import', 'UTC', null]);
    expect(project.typeErrors()).to.deep.equal([]);
  });

  it('loads a class whose constant needs what an untranslated block sets', async () => {
    const { remaining } = await migratedProject({
      [APP]: beansXml('<bean id="till" class="shop.Till"/>'),
      ...javaFiles({
        Rates:
          'public class Rates { static int rate; static { rate = org.other.Bank.rate(); } static int twice() { return rate * 2; } }',
        Till: 'public class Till { static final int RATE = Rates.twice(); }',
      }),
    });
    expect(remaining).to.deep.equal([]);
  });

  it('makes up a value that fits its type', async () => {
    const xml = '<bean id="home" class="java.net.URL"><constructor-arg value="${shop.home}"/></bean>';
    const project = await migratedProject({ [APP]: beansXml(xml) });
    expect((await project.start()).getBean('home')).to.be.instanceOf(URL);
  });

  it('runs again over a project and a manifest of format 1, and loses no edit', async () => {
    const { source, written } = JSON.parse(readFileSync(join(ROOT, 'fixtures/migration-format-1.json'), 'utf8'));
    const ported = 'export class Till { drawer: unknown; isPorted = true; }\n';
    const out = folderWith({ ...written, 'src/shop/Till.ts': ported });
    const { outcomes, remaining } = await migratedProject(source, { out });
    expect(remaining).to.deep.equal([]);
    expect(['Till', 'Drawer'].map((name) => outcomes.get(`src/shop/${name}.ts`))).to.deep.equal(['kept', 'updated']);
    const till = (await loadContext(join(out, 'beans.yaml'))).getBean('till');
    expect([till.isPorted, till.drawer.count()]).to.deep.equal([true, 3]);
  });

  it('says that the result does not validate, and keeps the edit that is at fault', async () => {
    const project = await migratedProject({ [APP]: beansXml(list('title', 'Shop')) });
    writeFileSync(join(project.out, 'app.yaml'), 'beans: { a: { parent: nothing } }');
    const { summary, remaining, outcomes } = await project.again();
    expect(summary[0]).to.equal('beans.yaml does not validate, and will not start');
    expect(remaining).to.have.length(1);
    expect(outcomes.get('app.yaml')).to.equal('kept');
  });
});
