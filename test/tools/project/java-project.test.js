import { expect } from 'chai';
import { basename, relative } from 'node:path';
import { JavaProject } from '../../../lib/tools/project/java/java-project.js';
import { folderWith } from '../../support/app.js';
import {
  application,
  beansXml,
  classes,
  dependencies,
  main,
  pom,
  RESOURCES,
  webXml,
} from '../../support/java-project.js';

const open = (files, options) => JavaProject.open(folderWith(files), options);
const list = (id, ...refs) =>
  `<util:list id="${id}">${refs.map((each) => `<ref bean="${each}"/>`).join('')}</util:list>`;

async function contextsIn(files) {
  return (await open(files)).contexts.map(({ name, origin, parent, files, classes }) => {
    const parts = [...files.map((file) => basename(file)), ...classes.map((each) => each.name)];
    return `${origin} ${name}${parent ? ` < ${parent.name}` : ''}: ${parts.join(' ')}`;
  });
}

async function classPathOf(files, name, isTest) {
  const { modules } = await open(files);
  const part = modules.part(
    modules.all.find((each) => each.name === name),
    isTest,
  );
  return modules.visibleFrom(part).map((each) => each.module.name + (each.isTest ? ' tests' : ''));
}

async function javaBeansIn(files) {
  const project = await open(files);
  return [...(await project.load(project.contexts[0])).content.beans.keys()].sort();
}

describe('the model of a Java repository', () => {
  describe('has modules', () => {
    const MAVEN = {
      'pom.xml': pom('all'),
      'web/pom.xml': pom(
        'web',
        dependencies('core', 'fakes<scope>test</scope>', 'base<type>test-jar</type><scope>test</scope>'),
      ),
      'core/pom.xml': pom('core', dependencies('base', 'tools<scope>test</scope>')),
      ...Object.fromEntries(['base', 'fakes', 'tools'].map((name) => [`${name}/pom.xml`, pom(name)])),
    };

    it('that see what they depend on at any depth, and no tests', async () => {
      expect(await classPathOf(MAVEN, 'web')).to.deep.equal(['web', 'core', 'base']);
    });

    it("whose tests see their own test dependencies, and not another's", async () => {
      expect(await classPathOf(MAVEN, 'web', true)).to.have.members([
        'web tests',
        'web',
        'core',
        'fakes',
        'base tests',
        'base',
      ]);
    });

    it('from Gradle in either language, with folders of their own', async () => {
      const files = {
        'settings.gradle': "include 'web', ':libs:core' // include 'old'\ninclude('fakes')",
        'build.gradle': "project(':fakes') { dependencies { implementation project(':web') } }",
        'web/build.gradle.kts':
          'dependencies { implementation(project(":libs:core")); testImplementation(project(":fakes")) }',
        'libs/core/build.gradle': "sourceSets { main { resources { srcDirs = ['conf'] } } }",
        'libs/core/conf/core.xml': beansXml(''),
        'fakes/notes.txt': '',
      };
      expect(await classPathOf(files, 'web')).to.deep.equal(['web', 'core']);
      expect(await classPathOf(files, 'fakes')).to.deep.equal(['fakes', 'web', 'core']);
      const { contexts, root } = await open(files);
      expect(relative(root, contexts[0].classPath.folders[0]).replaceAll('\\', '/')).to.equal('libs/core/conf');
    });
  });

  describe('has the contexts', () => {
    const FILES = {
      'pom.xml': pom('shop'),
      [`${RESOURCES}/a.xml`]: beansXml(''),
      [`${RESOURCES}/b.xml`]: beansXml(''),
    };

    it('of web.xml, with a child for each servlet', async () => {
      const files = {
        ...FILES,
        'src/main/webapp/WEB-INF/web.xml': webXml('classpath*:a*.xml', { site: '', api: 'classpath:b.xml' }),
        'src/main/webapp/WEB-INF/site-servlet.xml': beansXml(''),
      };
      expect(await contextsIn(files)).to.deep.equal([
        'web.xml root: a.xml',
        'web.xml site < root: site-servlet.xml',
        'web.xml api < root: b.xml',
      ]);
    });

    it('of a main method, through constants and variables', async () => {
      const code = `class Main { static final String B = "b" + ".xml";
        void run() { String[] files = {"a.xml", B}; new ClassPathXmlApplicationContext(files); } }`;
      expect(await contextsIn({ ...FILES, ...main(code) })).to.deep.equal(['code Main: a.xml b.xml']);
    });

    it('of an initializer', async () => {
      const code = `class Start implements WebApplicationInitializer { public void onStartup(ServletContext servlets) {
        XmlWebApplicationContext web = new XmlWebApplicationContext(); web.setConfigLocation("classpath:b.xml");
        XmlWebApplicationContext root = new XmlWebApplicationContext(); root.setConfigLocations("classpath:a.xml"); } }`;
      expect(await contextsIn({ ...FILES, ...main(code) })).to.deep.equal([
        'code root: a.xml',
        'code dispatcher < root: b.xml',
      ]);
    });

    it('of a Boot application, with the files that a scanned class imports', async () => {
      const code = [
        '@SpringBootApplication class App {}',
        '@Configuration @ImportResource({"a.xml", "classpath:b.xml"}) class Old {}',
      ];
      expect(await contextsIn({ ...FILES, ...main(...code) })).to.deep.equal(['code App: shop.App']);
    });

    it('of tests, once for the same files, with those of a superclass first', async () => {
      const tests = classes(
        'src/test/java',
        '@ContextConfiguration("/a.xml") class Base {}',
        '@ContextConfiguration(locations = "/a.xml") class Same {}',
        '@ContextConfiguration("classpath:b.xml") class Wider extends Base {}',
      );
      expect(await contextsIn({ ...FILES, ...tests })).to.deep.equal([
        'inferred shop: a.xml b.xml',
        'test Base: a.xml',
        'test Wider: a.xml b.xml',
      ]);
    });

    it('that the references imply, with alternatives apart', async () => {
      const files = {
        'pom.xml': pom('all'),
        'core/pom.xml': pom('core'),
        'core/src/main/resources/rates.xml': beansXml(list('rates')),
        'batch/pom.xml': pom('batch', dependencies('core')),
        'batch/src/main/resources/day.xml': beansXml(list('job', 'rates')),
        'batch/src/main/resources/night.xml': beansXml(list('job')),
      };
      expect(await contextsIn(files)).to.deep.equal([
        'inferred batch: rates.xml day.xml',
        'inferred batch: night.xml',
        'inferred core: rates.xml',
      ]);
    });
  });

  describe('has the beans', () => {
    it("that a scan finds, under Spring's names, with the project's own stereotypes", async () => {
      const files = application(
        '<context:component-scan base-package="shop"/>',
        '@Service class URLChecker { @Component static class Part {} }',
        '@Repository(Stock.NAME) class Stock { static final String NAME = "shelves"; }',
        '@Service @interface UseCase { String value() default ""; }',
        '@UseCase class Checkout {}',
        '@Component abstract class Base {}',
        'import org.apache.dubbo.config.annotation.Service; @Service class Remote {}',
      );
      expect(await javaBeansIn(files)).to.deep.equal(['URLChecker', 'URLChecker.Part', 'checkout', 'shelves']);
    });

    it('that filters and wildcards leave', async () => {
      const files = application(
        `<context:component-scan base-package="shop.**.web">
          <context:include-filter type="assignable" expression="shop.Job"/>
          <context:exclude-filter type="annotation" expression="org.springframework.stereotype.Controller"/>
          <context:exclude-filter type="regex" expression=".*Fake"/>
        </context:component-scan>`,
        'public interface Job {}',
        '@Component class Outside {}',
        ...[
          'class Sweep implements shop.Job {}',
          '@RestController class Api {}',
          '@Component class MailFake {}',
          '@Component class Menu {}',
        ].map((each) => `package shop.a.b.web; ${each}`),
      );
      expect(await javaBeansIn(files)).to.deep.equal(['menu', 'sweep']);
    });

    it('of @Bean methods, @Import, repositories and mappers', async () => {
      const files = application(
        '<context:annotation-config/><bean class="shop.Setup"/>',
        `@Import(More.class) @EnableJpaRepositories("shop.data") @MapperScan("shop.sql")
         class Setup { @Bean({"clock", "timer"}) Object make() { return null; } Object plain() { return null; } }`,
        'class More { @Bean Object rates() { return null; } }',
        'package shop.data; interface Books extends Base {}',
        'package shop.data; @NoRepositoryBean interface Base extends JpaRepository<Object, Long> {}',
        'package shop.sql; interface OrderMapper {}',
      );
      expect(await javaBeansIn(files)).to.deep.equal(['books', 'clock', 'orderMapper', 'rates', 'shop.More']);
    });
  });

  it('parses only the Java files that are needed', async () => {
    const parsed = [];
    const files = application(
      '<context:component-scan base-package="shop"/>',
      '@Service class Used {}',
      'class Idle {}',
    );
    const project = await open(files, { onParse: (file) => parsed.push(basename(file)) });
    await project.load(project.contexts[0]);
    expect(parsed).to.deep.equal(['Used.java']);
  });
});
