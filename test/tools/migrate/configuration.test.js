import { expect } from 'chai';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { beansXml } from '../../support/app.js';
import { migrated, migratedBeans } from '../../support/migration.js';

const SCHEMA = 'http://www.springframework.org/schema';
const OTHERS = ['tx', 'jee', 'jms'].map((each) => `xmlns:${each}="${SCHEMA}/${each}"`).join(' ');
const bean = (id, attributes = '') => `<bean id="${id}" class="com.acme.Thing" ${attributes}/>`;

describe('migrate: the configuration', () => {
  for (const to of ['yaml', 'xml', 'json']) {
    it(`keeps the files, their imports and their profiles in ${to}`, async () => {
      const project = await migrated(
        {
          'app.xml': beansXml(
            '<import resource="classpath*:parts/*.xml"/><beans profile="test"><import resource="test.xml"/></beans>',
          ),
          'parts/a.xml': beansXml(`<!-- The first. -->\n${bean('a', 'p:text="real"')}`),
          'test.xml': beansXml(bean('a', 'p:text="fake"')),
        },
        { to },
      );
      expect(project.entry).to.equal(`beans.${to}`);
      expect(project.read(`parts/a.${to}`).includes('The first.')).to.equal(to !== 'json');
      expect((await project.start()).getBean('a').text).to.equal('real');
      expect((await project.start({ profiles: ['test'] })).getBean('a').text).to.equal('fake');
    });
  }

  it('makes a file named beans.xml the entry, and modernises Spring 1', async () => {
    const xml = `<beans>${bean('a', 'singleton="false"')}<bean id="b" class="com.acme.B"><property name="a">
      <ref local="a"/></property></bean></beans>`;
    const project = await migrated({ 'beans.xml': xml }, { from: ['beans.xml'] });
    expect(project.read('beans.yaml')).to.include('scope: prototype').and.include('a: !ref a');
    expect((await project.start()).isPrototype('a')).to.equal(true);
  });

  it('brings property files and every language of a bundle', async () => {
    const project = await migrated({
      'app.xml': beansXml(`
        <context:property-placeholder location="classpath:conf/app.properties"/>
        <bean id="messageSource" class="org.springframework.context.support.ResourceBundleMessageSource"
          p:basename="i18n.texts"/>
        ${bean('a', 'p:size="${size}" p:script="classpath:db/schema.sql"')}`),
      'conf/app.properties': 'size=12',
      'i18n/texts.properties': 'hi=Hello',
      'i18n/texts_de.properties': 'hi=Hallo',
      'db/schema.sql': 'select 1',
    });
    const context = await project.start();
    expect(context.getBean('a').size).to.equal(12);
    expect(context.getMessage('hi', [], 'de')).to.equal('Hallo');
    expect(project.read('db/schema.sql')).to.equal('select 1');
  });

  for (const [kind, configurer] of Object.entries({
    'no configurer': '',
    'an element': '<context:property-placeholder location="classpath:gone.properties"/>',
    'a bean': `<bean class="org.springframework.beans.factory.config.PropertyPlaceholderConfigurer"
        p:location="file:\${conf.dir}/gone.properties"/>`,
  })) {
    it(`starts without the properties that no file has, and lists them, with ${kind}`, async () => {
      const project = await migratedBeans(`${configurer}\n${bean('a', 'p:url="${db.url}" p:size="${pool.size:4}"')}`);
      expect((await project.start()).getBean('a')).to.include({ url: 'TODO', size: 4 });
      expect(project.read('MIGRATION.md'))
        .to.match(/`db\.url` \| app\.xml:\d/)
        .and.not.include('pool.size');
    });
  }

  it('reads the files of a configurer of the application’s own', async () => {
    const project = await migrated({
      'app.xml': beansXml(
        `<bean class="com.acme.MyPlaceholderConfigurer" p:files="classpath:my.properties"/>
          ${bean('a', 'p:text="${text}"')}`,
      ),
      'my.properties': 'text=mine',
    });
    expect((await project.start()).getBean('a').text).to.equal('mine');
  });

  it('sets aside what has no equivalent, with advice, and leaves stand-ins that throw when used', async () => {
    const project = await migratedBeans(
      `<jee:remote-slsb id="dataSource" jndi-name="jdbc/shop"/>
      <jms:advice id="txAdvice"/>
      <aop:config><aop:advisor advice-ref="txAdvice" pointcut="execution(* *(..))"/></aop:config>
      <bean id="dao" class="com.acme.Dao" p:dataSource-ref="dataSource" p:audit-ref="audit">
        <property name="queue"><jms:queue name="orders"/></property>
      </bean>
      <util:list id="queues"><jms:queue name="more"/></util:list>`,
      OTHERS,
    );
    const context = await project.start();
    const dao = context.getBean('dao');
    expect(() => dao.dataSource.query()).to.throw('"dataSource" is a stand-in for <jee:remote-slsb>');
    expect(() => dao.queue.send()).to.throw('<jms:queue>');
    expect(() => dao.audit.log()).to.throw('no migrated file defines');
    expect(() => context.getBean('queues')[0].send()).to.throw('<jms:queue>');
    expect(project.read('unported/app.yaml'))
      .to.include('jdbc/shop')
      .and.include('adviceRef: txAdvice')
      .and.include('orders');
    expect(project.read('MIGRATION.md')).to.match(/`<jee:remote-slsb>` \| app\.xml:2 \| Node has no JNDI/);
    expect(project.typeErrors()).to.deep.equal([]);
  });

  it('starts with no profile where only profiles define a bean', async () => {
    const project = await migratedBeans(
      `${bean('a', 'p:db-ref="db"')}<beans profile="prod"><bean id="db" class="com.acme.Db"/></beans>`,
    );
    const { db } = (await project.start()).getBean('a');
    expect(() => db.query()).to.throw('only some profiles define');
    expect((await project.start({ profiles: ['prod'] })).getBean('a').db.constructor.name).to.equal('Db');
  });

  it('turns a scope that is lost into the request scope', async () => {
    const project = await migratedBeans(
      `${bean('reader', 'scope="step" p:file="#{jobParameters.file}"')}<bean id="job" class="com.acme.Job"
        p:reader-ref="reader"/>`,
    );
    expect((await project.start()).containsBean('scopedTarget.reader')).to.equal(true);
    expect(project.read('MIGRATION.md')).to.include('had the scope "step"');
  });

  it('goes on past a broken file, a missing one and a loop, and tells of each', async () => {
    const imports = ['broken.xml', 'gone.xml', 'good.xml'].map((name) => `<import resource="${name}"/>`).join('\n');
    const project = await migrated({
      'app.xml': beansXml(imports),
      'broken.xml': '<beans>\n<bean id="x">\n</beans>',
      'good.xml': beansXml(`<import resource="app.xml"/>${bean('good')}`),
    });
    expect((await project.start()).containsBean('good')).to.equal(true);
    expect(project.read('MIGRATION.md'))
      .to.include('broken.xml:3')
      .and.include('"gone.xml" was taken out')
      .and.include('closes a loop');
  });

  it('finds the contexts of web.xml and the resources of every module, and leaves out tests and builds', async () => {
    const project = await migrated(
      {
        'web/src/main/webapp/WEB-INF/web.xml': `<web-app>
          <context-param><param-name>contextConfigLocation</param-name>
            <param-value>classpath*:spring/*-context.xml</param-value></context-param>
          <servlet><servlet-name>site</servlet-name>
            <servlet-class>org.springframework.web.servlet.DispatcherServlet</servlet-class></servlet>
          <filter><filter-class>com.acme.AuditFilter</filter-class></filter>
        </web-app>`,
        'web/src/main/webapp/WEB-INF/site-servlet.xml': beansXml(bean('controller')),
        'core/src/main/resources/spring/core-context.xml': beansXml(bean('core')),
        'core/src/main/resources/spring/spare.xml': beansXml(bean('spare')),
        'core/src/test/resources/spring/test-context.xml': beansXml(bean('test')),
        'core/target/classes/spring/old-context.xml': beansXml(bean('old')),
      },
      { from: ['.'] },
    );
    expect((await project.start()).getBeanDefinitionNames()).to.deep.equal(['core', 'controller']);
    expect(existsSync(join(project.out, 'WEB-INF/site-servlet.yaml'))).to.equal(true);
    expect(project.read('MIGRATION.md')).to.include('com.acme.AuditFilter').and.include('spare.xml was left out');
  });

  it('lists the classes so that each follows those that it uses', async () => {
    const project = await migratedBeans(`
      <bean id="web" class="com.acme.Web" p:service-ref="service"/>
      <bean id="service" class="com.acme.Service" c:dao-ref="dao"/>
      <bean id="dao" class="com.acme.Dao"/>
      <util:list id="names"><value>a</value></util:list>`);
    expect([...project.read('MIGRATION.md').matchAll(/^\| \[(\w+)\]/gm)].map(([, name]) => name)).to.deep.equal([
      'Dao',
      'Service',
      'Web',
    ]);
    expect(project.summary).to.deep.equal([
      'beans.yaml validates; it has not been run',
      '1 bean runs as it is',
      '3 beans have generated classes',
      '3 classes to port',
    ]);
  });

  it('replaces the lost scope of an inner bean too', async () => {
    const project = await migratedBeans(`<bean id="job" class="com.acme.Job"><property name="reader">
      <bean class="com.acme.Reader" scope="step" p:file="#{jobParameters[file]}"/></property></bean>`);
    expect((await project.start()).containsBean('job')).to.equal(true);
    expect(project.read('MIGRATION.md')).to.include('a bean inside "job" had the scope "step"');
  });

  it('raises no false alarm where a configurer depends on a class of the application', async () => {
    const project = await migratedBeans(`${bean('setup')}${bean('mailer', 'p:host="${mail.host}"')}
      <bean class="org.springframework.beans.factory.config.PropertyPlaceholderConfigurer" depends-on="setup"
        p:location="classpath:app-\${stage}.properties"/>`);
    expect(project.remaining).to.deep.equal([]);
    expect((await project.start()).getBean('mailer').host).to.equal('TODO');
    expect(project.read('app-stage.properties')).to.include('was not found');
  });

  it('tells of files that nothing imports and that define the same beans', async () => {
    const files = { 'file.xml': beansXml(bean('store')), 'memory.xml': beansXml(bean('store')) };
    const project = await migrated(files, { from: ['.'] });
    expect(project.summary).to.include('1 name is defined by several files');
    expect(project.read('MIGRATION.md')).to.include('| `file.yaml`<br>`memory.yaml` | store |');
  });
});
