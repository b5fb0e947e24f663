import { expect } from 'chai';
import { join } from 'node:path';
import { validate } from '../../../lib/index.js';
import { beanwire, folderWith } from '../../support/app.js';
import {
  application,
  beansXml,
  classes,
  dependencies,
  faultsIn,
  main,
  pom,
  reportOn,
  RESOURCES,
  webXml,
} from '../../support/java-project.js';
import { filesOf, snippetsOf } from '../../support/manual.js';

const PAGE = 'docs/java-projects.md';
const list = (id, ...refs) =>
  `<util:list id="${id}">${refs.map((each) => `<ref bean="${each}"/>`).join('')}</util:list>`;
const lines = (...each) => each.join('\n');
const WEB_INF = 'src/main/webapp/WEB-INF';
const SCAN = '<context:component-scan base-package="shop"/>';
const UNKNOWN_ELEMENT = '<x:things xmlns:x="urn:elsewhere"/>';

describe('validate, on a Java repository,', () => {
  describe('holds definitions against their classes:', () => {
    const OVEN = [
      `public class Oven extends Base { public Oven() {} public Oven(Fuel fuel, int racks) {}
        public static void setMaker(String name) {} public Oven setHeat(int heat) { return this; }
        public void setMode(Mode mode) {} public void setFuels(java.util.List<Fuel> fuels) {} public void setFuel(Fuel fuel) {}
        public static Oven create() { return null; } }`,
      'public abstract class Base { void warmUp() {} public void setNames(String @NonNull... names) {} }',
      'public enum Mode { BAKE, GRILL }',
      'public interface Fuel {}',
      'public class Gas implements Fuel {}',
      'public class Tray {}',
      'public class FuelFactory implements FactoryBean<Fuel> { public Fuel getObject() { return null; } }',
    ];
    const BEANS =
      '<bean id="gas" class="shop.Gas"/><bean id="tray" class="shop.Tray"/><bean id="made" class="shop.FuelFactory"/>';

    it('what Spring accepts is no fault', async () => {
      const body = `${BEANS}<bean class="shop.Oven" p:maker="m" p:heat="0x10" p:mode="GRILL" p:names="a" p:fuel-ref="made" init-method="warmUp"/>
        <bean class="shop.Oven" c:racks="2" c:fuel-ref="gas"/><bean class="shop.Oven" factory-method="create"/>
        <bean class="shop.Base" scope="prototype"/><bean class="org.pool.Pool" p:any="1"/>`;
      expect(await faultsIn(application(body, ...OVEN))).to.deep.equal([]);
    });

    it('each fault is an error at its line', async () => {
      const body = lines(
        `${BEANS}<bean class="shop.Ovne"/>`,
        '<bean class="shop.Oven" p:haet="1"/>',
        '<bean class="shop.Oven" init-method="warmup"/>',
        '<bean class="shop.Oven" p:mode="BAKED"/>',
        '<bean class="shop.Oven" p:heat="hot"/>',
        '<bean class="shop.Oven" p:fuel-ref="tray"/>',
        '<bean class="shop.Oven"><property name="fuels"><list><ref bean="gas"/><bean class="shop.Tray"/></list></property></bean>',
        '<bean class="shop.Oven" c:_0-ref="gas"/>',
        '<bean class="shop.Oven" c:fuel-ref="gas" c:rack="1"/>',
        '<bean class="shop.Base"/>',
      );
      expect(await faultsIn(application(body, ...OVEN))).to.deep.equal([
        'app.xml:1 unknown-class shop.Ovne',
        'app.xml:2 unknown-property haet',
        'app.xml:3 unknown-method warmup',
        'app.xml:4 type-mismatch BAKED',
        'app.xml:5 type-mismatch',
        'app.xml:6 type-mismatch tray',
        'app.xml:7 type-mismatch shop.Fuel',
        'app.xml:8 argument-count shop.Oven',
        'app.xml:9 unknown-argument rack',
        'app.xml:10 not-a-class shop.Base',
      ]);
    });

    it("below a library's class only a slip counts", async () => {
      const dao = 'public class Dao extends org.library.Support { public void setTable(String name) {} }';
      const body = lines('<bean class="shop.Dao" p:dataSource="x"/>', '<bean class="shop.Dao" p:tabel="x"/>');
      expect(await faultsIn(application(body, dao))).to.deep.equal(['app.xml:2 unknown-property tabel']);
    });

    it("Lombok's members follow Lombok's rules", async () => {
      const parcel = `@Data public class Parcel { @NonNull private String to; private boolean isFragile; private final int kind = 1;
        @Setter(AccessLevel.NONE) private int id; @Setter(AccessLevel.PROTECTED) private int cost; }`;
      const body = lines(
        '<bean class="shop.Parcel" c:to="x" p:fragile="true"/>',
        '<bean class="shop.Parcel" c:to="x" p:isFragile="true" p:kind="1" p:id="1" p:cost="1"/>',
        '<bean class="shop.Parcel"/>',
      );
      expect(await faultsIn(application(body, parcel))).to.deep.equal([
        ...['isFragile', 'kind', 'id', 'cost'].map((name) => `app.xml:2 unknown-property ${name}`),
        'app.xml:3 argument-count shop.Parcel',
      ]);
    });

    it('a bean that is overridden, under a profile, or inside a foreign element is checked too', async () => {
      const body = lines(
        `${list('tools')}<x:all xmlns:x="urn:elsewhere"><bean class="shop.Trai"/><x:one ref="toolz"/></x:all>`,
        '<beans profile="a"><bean id="tray" class="shop.Tray" p:size="1"/></beans>',
        '<beans profile="!a"><bean id="tray" class="shop.Tray"/></beans>',
      );
      expect(await faultsIn(application(body, 'public class Tray {}'))).to.deep.equal([
        'app.xml:1 unknown-class shop.Trai',
        'app.xml:1 missing-bean toolz',
        'app.xml:2 unknown-property size',
      ]);
    });

    it('a class of the tests is none of the main code, unless the build depends on the tests', async () => {
      const files = (dependency) => ({
        ...application('<bean class="shop.Fake"/>'),
        'pom.xml': pom('shop', dependencies(dependency)),
        'base/pom.xml': pom('base'),
        ...classes('base/src/test/java', 'public class Fake {}'),
      });
      expect(await faultsIn(files('base'))).to.deep.equal(['app.xml:1 unknown-class shop.Fake']);
      expect(await faultsIn(files('base<classifier>tests</classifier>'))).to.deep.equal([]);
    });
  });

  describe('looks for a bean for each injection:', () => {
    const MAILER = 'public interface Mailer {}';

    it('one that nothing fills is an error in the Java file', async () => {
      const orders = lines(
        '@Service class Orders { Orders(Mailer first) {}',
        '@Inject Mailer second;',
        '@Autowired(required = false) Mailer optional; @Autowired Optional<Mailer> maybe; @Autowired DataSource library;',
        '@Resource(name = "ordrs") Object named;',
        '@Autowired @Qualifier("orders") void setThird(Mailer third) {} }',
      );
      expect(await faultsIn(application(SCAN, MAILER, orders))).to.deep.equal([
        'Orders.java:1 unsatisfied-dependency shop.Mailer',
        'Orders.java:2 unsatisfied-dependency shop.Mailer',
        'Orders.java:4 missing-bean ordrs',
        'Orders.java:5 type-mismatch orders',
      ]);
    });

    const ORDERS = '@Service class Orders { @Autowired Mailer mailer; }';
    const suppliers = {
      'a proxy that names the interface': ['<bean class="org.rpc.ProxyFactoryBean" p:serviceInterface="shop.Mailer"/>'],
      'an element that names it': ['<x:reference xmlns:x="urn:rpc" interface="shop.Mailer"/>'],
      'a @Bean method': ['', '@Configuration class Setup { @Bean Mailer mailer() { return null; } }'],
      'code that registers one': [
        '',
        'class Kernel { void start(Mailer mailer) { factory.registerSingleton("m", mailer); } }',
      ],
    };
    for (const [what, [xml, ...code]] of Object.entries(suppliers)) {
      it(`${what} fills it`, async () => {
        expect(await faultsIn(application(SCAN + xml, MAILER, ORDERS, ...code))).to.deep.equal([]);
      });
    }

    it("a servlet's bean does not fill the root's", async () => {
      const files = {
        ...application(SCAN, MAILER, ORDERS, 'public class Smtp implements Mailer {}'),
        [`${WEB_INF}/web.xml`]: webXml('classpath:app.xml', { site: '' }),
        [`${WEB_INF}/site-servlet.xml`]: beansXml('<bean class="shop.Smtp"/>'),
      };
      expect(await faultsIn(files)).to.deep.equal(['Orders.java:1 unsatisfied-dependency shop.Mailer']);
    });
  });

  describe('tells a slip from what comes from outside:', () => {
    it('where something unknown may define beans, only a name one letter from another is an error', async () => {
      const body = lines(
        UNKNOWN_ELEMENT + list('pool1') + list('rates'),
        list('a', 'ratse'),
        list('b', 'pool2', 'auditLog'),
      );
      const { diagnostics } = await reportOn(application(body));
      const shown = diagnostics.filter(({ code }) => code !== 'inferred-context');
      expect(shown.map(({ severity, code, line }) => [severity, code, line])).to.deep.equal([
        ['note', 'from-outside', undefined],
        ['error', 'missing-bean', 2],
      ]);
      expect(shown[0].related.map(({ message }) => message)).to.deep.equal([
        'pool2 may come from <x:things>',
        'auditLog may come from <x:things>',
      ]);
    });

    it('a slip counts in an attribute that its handler makes no reference of', async () => {
      const driven = (name) =>
        `<tx:annotation-driven xmlns:tx="http://www.springframework.org/schema/tx" transaction-manager="${name}"/>`;
      const body = lines(list('ledger'), driven('ledger'), driven('legder'));
      expect(await faultsIn(application(body))).to.deep.equal(['app.xml:3 missing-bean legder']);
    });

    it('a key is an error if it is a slip, and else is for the deployment', async () => {
      const { diagnostics, summary } = await reportOn({
        ...application(
          `${SCAN}<context:property-placeholder location="classpath:app.properties"/><util:list id="keys"><value>\${db.password}</value></util:list>`,
          '@Component class Mail { @Value("${mail.hots}") String host; }',
        ),
        [`${RESOURCES}/app.properties`]: 'mail.host=here',
      });
      const errors = diagnostics.filter(({ severity }) => severity !== 'note');
      expect(errors.map(({ code, hint }) => [code, hint])).to.deep.equal([
        ['unresolved-placeholder', 'did you mean "mail.host"?'],
      ]);
      expect(summary.keysToSupply).to.deep.equal(['db.password']);
    });

    it("the project's own configurer reads its files, with the prefix that its code sets", async () => {
      const files = {
        ...application(
          lines(
            `<bean class="shop.Settings" p:location="classpath:app.properties"/>${list('shelf')}`,
            list('a', '%{near}'),
            list('b', '%{far}'),
          ),
          'public class Settings extends PropertyPlaceholderConfigurer { public Settings() { setPlaceholderPrefix("%{"); } }',
        ),
        [`${RESOURCES}/app.properties`]: 'near=shelf\nfar=cellar',
      };
      expect(await faultsIn(files)).to.deep.equal(['app.xml:3 missing-bean cellar']);
    });

    it('an import may be in a jar, unless it is relative or the repository has it out of reach', async () => {
      const imports = [
        'classpath:META-INF/cxf/cxf.xml',
        'file:/etc/shop/extra.xml',
        'parts/gone.xml',
        'classpath:core.xml',
      ];
      const files = {
        ...application(lines(...imports.map((each) => `<import resource="${each}"/>`))),
        'core/pom.xml': pom('core'),
        'core/src/main/resources/core.xml': beansXml(''),
      };
      const faults = await faultsIn(files);
      expect(faults.map((each) => each.split(' ', 2).join(' '))).to.deep.equal([
        'app.xml:3 missing-resource',
        'app.xml:4 missing-resource',
      ]);
    });
  });

  describe('follows the build:', () => {
    it("a filtered resource has the pom's values, by its default profile, and an excluded one has not", async () => {
      const build = `<profiles><profile><activation><activeByDefault>true</activeByDefault></activation><properties><store>disk</store></properties></profile></profiles>
        <properties><store>tape</store></properties>
        <build><resources><resource><directory>src/main/resources</directory><filtering>true</filtering><excludes><exclude>raw.xml</exclude></excludes></resource></resources></build>`;
      const files = {
        ...application(list('disk') + list('a', '@store@', '${store}')),
        [`${RESOURCES}/raw.xml`]: beansXml(list('b', '@store@')),
        'pom.xml': pom('shop', build),
      };
      expect(await faultsIn(files)).to.deep.equal(['raw.xml:1 missing-bean @store@']);
    });

    it('an archetype is filled in and checked', async () => {
      const folder = `${RESOURCES}/archetype-resources`;
      const files = {
        'pom.xml': pom('maker'),
        [`${folder}/pom.xml`]: pom('${artifactId}'),
        [`${folder}/src/main/java/Till.java`]:
          "#set( $symbol_dollar = '$' )\npackage ${package};\npublic class Till {}",
        [`${folder}/${RESOURCES}/app.xml`]: `#set( $symbol_dollar = '$' )\n<?xml version="1.0"?>\n${beansXml('<bean class="${package}.Till" p:size="1"/>')}`,
      };
      expect(await faultsIn(files)).to.deep.equal(['app.xml:3 unknown-property size']);
    });

    it("the main code does not see a test's bean, and what a build wrote is passed over", async () => {
      const files = {
        ...application(list('invoice', 'fakeRates')),
        'src/test/resources/test.xml': beansXml(`<import resource="classpath:app.xml"/>${list('fakeRates')}`),
        'target/classes/app.xml': beansXml(list('old', 'gone')),
      };
      expect(await faultsIn(files)).to.deep.equal(['app.xml:1 missing-bean fakeRates']);
    });

    it("a module's folder is checked with its siblings, and gets only its own findings", async () => {
      const folder = folderWith({
        'pom.xml': pom('all'),
        'core/pom.xml': pom('core'),
        'core/src/main/resources/core.xml': beansXml(list('rates', 'lost')),
        'web/pom.xml': pom('web', dependencies('core')),
        'web/src/main/resources/web.xml': beansXml(list('page', 'rates', 'gone')),
      });
      const errors = (await validate(join(folder, 'web'))).filter(({ severity }) => severity === 'error');
      expect(errors.map(({ subject }) => subject)).to.deep.equal(['gone']);
    });

    it('a project with no build file is found by its sources', async () => {
      const files = { ...classes('src', 'public class Till {}'), 'src/app.xml': beansXml('<bean class="shop.Til"/>') };
      expect(await faultsIn(files)).to.deep.equal(['app.xml:1 unknown-class shop.Til']);
    });
  });

  it('checks the profiles that are asked for, and else all at once', async () => {
    const files = application(`${list('a', 'pool')}<beans profile="live">${list('pool')}</beans>`);
    expect(await faultsIn(files)).to.deep.equal([]);
    expect(await faultsIn(files, { profiles: ['test'] })).to.deep.equal(['app.xml:1 missing-bean pool']);
  });

  it('says nothing of what only Beanwire would run otherwise, and honours a suppression', async () => {
    const body = lines(
      '<bean id="dataSource" class="org.apache.commons.dbcp.BasicDataSource" p:url="jdbc:oracle:thin:@host" p:maxIdle="2"/>',
      `${list('a', 'gone')} <!-- beanwire-ignore missing-bean -->`,
    );
    expect(await faultsIn(application(body))).to.deep.equal([]);
  });

  it("finds the fault in the manual's example", async () => {
    const { stdout } = await beanwire(['validate', '.'], {
      cwd: folderWith({ ...filesOf(PAGE), 'beanwire.json': '{}' }),
    });
    expect(stdout).to.include(snippetsOf(PAGE).find(({ language }) => language === '').code);
  });

  it('prints the model with --verbose, and needs no argument beside a build file', async () => {
    const cwd = folderWith({
      ...application(''),
      ...main('class Main { void run() { new ClassPathXmlApplicationContext("app.xml"); } }'),
    });
    const { stderr, stdout } = await beanwire(['validate', '--verbose', '--format', 'json'], { cwd });
    expect(stderr.trimEnd().split('\n')).to.deep.equal([
      'Module shop in .',
      'Application shop',
      '  Context Main (made in src/main/java/shop/Main.java:1)',
      '    src/main/resources/app.xml',
    ]);
    expect(JSON.parse(stdout).summary.errors).to.equal(0);
  });
});

describe('the setting "contexts"', () => {
  const FILES = { 'conf/root.xml': beansXml(list('rates', 'menu')), 'conf/site.xml': beansXml(list('menu', 'rates')) };
  const contexts = { root: ['conf/root.xml'], site: { files: ['conf/s*.xml'], parent: 'root' } };

  it('takes the place of what is inferred in a Java repository', async () => {
    const files = { ...FILES, 'pom.xml': pom('shop'), 'beanwire.json': JSON.stringify({ contexts }) };
    expect(await faultsIn(files)).to.deep.equal(['root.xml:1 missing-bean menu']);
  });

  it('counts in the package.json of a Node project too', async () => {
    const files = { ...FILES, 'package.json': JSON.stringify({ beanwire: { contexts } }) };
    expect(await faultsIn(files)).to.deep.equal(['root.xml:1 missing-bean menu']);
  });

  const faulty = {
    'a list': [['a.xml'], 'invalid-option contexts'],
    'a misspelt key': [{ a: { file: ['a.xml'] } }, 'invalid-option file'],
    'a parent that is not before it': [{ a: { files: ['a.xml'], parent: 'b' } }, 'invalid-option a'],
    'a file that is not there': [{ a: ['conf/gone.xml'] }, 'missing-resource conf/gone.xml'],
  };
  for (const [what, [given, fault]] of Object.entries(faulty)) {
    it(`is refused at its place with ${what}`, async () => {
      const files = { ...application(''), 'beanwire.json': JSON.stringify({ contexts: given }) };
      expect(await faultsIn(files)).to.deep.equal([`beanwire.json:1 ${fault}`]);
    });
  }
});
