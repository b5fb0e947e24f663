import { expect } from 'chai';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { packageLoader } from '../../lib/extensions/sql/drivers/load-package.js';
import { DataSource, JdbcTemplate } from '../../lib/extensions/sql/index.js';
import { readSettings } from '../../lib/extensions/sql/settings/properties.js';
import { splitScript } from '../../lib/extensions/sql/scripts/split-script.js';
import { loadContext, validate } from '../../lib/index.js';
import { beansXml, failureOf, folderWith } from '../support/app.js';
import { migrated } from '../support/migration.js';
import { expectFailure } from './support/databases.js';

const PREFIXES = ['tx', 'jdbc', 'jee']
  .map((each) => `xmlns:${each}="http://www.springframework.org/schema/${each}"`)
  .join(' ');
const MEMORY = 'jdbc:sqlite::memory:';
const fileOf = (body, files) => join(folderWith({ 'beans.xml': beansXml(body, PREFIXES), ...files }), 'beans.xml');
const problemsOf = (values) => readSettings(values).problems.map(({ code }) => code);

describe("a data source's settings", () => {
  it('come from the URL, and from the properties of each pool in its own units', () => {
    const url = 'jdbc:postgresql://[::1]:6543/my%20shop?user=ann&currentSchema=sales';
    expect(readSettings({ url }).settings).to.include({
      host: '::1',
      port: 6543,
      database: 'my shop',
      user: 'ann',
      schema: 'sales',
    });
    expect(
      readSettings({ jdbcUrl: 'jdbc:mariadb:///shop', maxPoolSize: 3, maxIdleTime: 60, checkoutTimeout: 250 }).settings,
    ).to.include({
      ...{ kind: 'mysql', host: 'localhost', port: 3306 },
      ...{ maxSize: 3, idleTimeout: 60_000, maxWait: 250 },
    });
    expect(readSettings({ url: 'mysql://ann:p%40ss@db/shop', maxWait: -1 }).settings).to.include({
      password: 'p@ss',
      maxWait: 0,
    });
  });

  it('honour TLS', () => {
    const modeOf = (url, more) => readSettings({ url, ...more }).settings.tls.mode;
    expect(modeOf('jdbc:postgresql://db/shop')).to.equal('prefer');
    expect(modeOf('jdbc:postgresql://db/shop?ssl=true')).to.equal('verify-full');
    expect(modeOf('jdbc:postgresql://db/shop?sslmode=verify-ca&ssl=true')).to.equal('verify-ca');
    expect(modeOf('jdbc:mysql://db/shop?verifyServerCertificate=true&useSSL=true')).to.equal('verify-ca');
    expect(modeOf('jdbc:mysql://db/shop', { connectionProperties: 'sslMode=VERIFY_IDENTITY' })).to.equal('verify-full');
  });

  it('are refused where they bear on safety, and otherwise ignored with a warning', () => {
    const url = 'jdbc:mysql://db/shop';
    for (const query of ['trustCertificateKeyStoreUrl=file:a.jks', 'sslMode=SURE', 'useSSL=maybe']) {
      expect(problemsOf({ url: `${url}?${query}` })).to.eql(['unsupported-setting']);
    }
    expect(problemsOf({ url, filters: 'stat,wall' })).to.eql(['unsupported-setting']);
    expect(problemsOf({ url: `${url}?autoReconnect=true`, testOnBorrow: true })).to.eql([
      'ignored-setting',
      'ignored-setting',
    ]);
  });

  it('refuse a URL that has no driver, or several hosts', () => {
    for (const url of [
      '',
      'jdbc:oracle:thin:@db:1521:shop',
      'jdbc:h2:~/shop',
      'jdbc:postgresql://a,b/shop',
      'jdbc:mysql://db:port/x',
    ]) {
      expect(problemsOf({ url }), url).to.eql(['invalid-database-url']);
    }
  });

  it('are not shown when the data source is printed', () => {
    expect(inspect(new DataSource(MEMORY, 'ann', 'hunter2'))).to.not.include('hunter2');
  });

  it('are checked by validate at their lines, and stop the start', async () => {
    const file = fileOf(`<bean class="org.apache.commons.dbcp2.BasicDataSource"
      p:url="jdbc:postgresql://127.0.0.1/shop?sslfactory=com.acme.Factory"
      p:testOnBorrow="true"/>`);
    const findings = (await validate(file)).map(({ severity, code, line }) => `${severity} ${code}:${line}`);
    expect(findings).to.have.members(['error unsupported-setting:3', 'warning ignored-setting:4']);
    expect((await failureOf(loadContext(file))).diagnostics[0]).to.include({ code: 'unsupported-setting', line: 2 });
  });

  it('may come from a HikariConfig', async () => {
    const config = `<bean class="com.zaxxer.hikari.HikariConfig" p:jdbcUrl="${MEMORY}" p:readOnly="true"/>`;
    const context = await loadContext(
      fileOf(
        `<bean id="db" class="com.zaxxer.hikari.HikariDataSource" destroy-method="close"><constructor-arg>${config}</constructor-arg></bean>`,
      ),
    );
    await expectFailure(
      new JdbcTemplate(context.getBean('db')).execute('CREATE TABLE a (b)'),
      'UncategorizedSQLException',
      'readonly',
    );
    await context.close();
  });
});

describe('a missing driver', () => {
  it('is reported with the command that installs it', async () => {
    const { diagnostics } = await failureOf(() => packageLoader([])('absent-driver', 'It'));
    expect(diagnostics[0]).to.include({ code: 'missing-driver', hint: 'run: npm install absent-driver' });
  });
});

describe('SQL scripts', () => {
  const split = (...args) => splitScript(...args).map(({ sql }) => sql.replace(/\s+/g, ' '));

  it('are split outside strings, comments and bodies in dollar quotes', () => {
    expect(split("a ';'; -- b;\n/* c; /* d; */ */ e $f$ ; $f$;; E'\\';'", 'postgres')).to.eql([
      "a ';'",
      'e $f$ ; $f$',
      "E'\\';'",
    ]);
    expect(split("a '\\';'; # b;\nc", 'mysql')).to.eql(["a '\\';'", 'c']);
    expect(split('a -- x\nb', 'sqlite')).to.eql(['a', 'b']);
    expect(split('a; b@@c', 'sqlite', '@@')).to.eql(['a; b', 'c']);
  });

  it('stop the start at the line of a statement that fails', async () => {
    const body = '<jdbc:embedded-database id="db" type="H2"><jdbc:script location="a.sql"/></jdbc:embedded-database>';
    const { diagnostics } = await failureOf(
      loadContext(fileOf(body, { 'a.sql': 'CREATE TABLE a (b);\n-- c\nDROP TABLE d;' })),
    );
    expect(diagnostics[0]).to.include({ code: 'script-failed', line: 3 });
    expect(diagnostics[0].file).to.match(/a\.sql$/);
  });

  it('run at the start and at the close, and may pass over a failed drop', async () => {
    const url = `jdbc:sqlite:${join(folderWith(), 'a.db')}`;
    const body = `<bean id="dataSource" class="com.mchange.v2.c3p0.ComboPooledDataSource" p:jdbcUrl="${url}"/>
      <jdbc:initialize-database ignore-failures="DROPS">
        <jdbc:script location="b.sql" execution="DESTROY"/><jdbc:script location="a.sql"/>
      </jdbc:initialize-database>`;
    const context = await loadContext(
      fileOf(body, { 'a.sql': 'DROP TABLE a; CREATE TABLE a (b)', 'b.sql': 'INSERT INTO a VALUES (1)' }),
    );
    await context.close();
    const dataSource = new DataSource(url);
    expect(await new JdbcTemplate(dataSource).queryForList('SELECT * FROM a')).to.eql([{ b: 1 }]);
    await dataSource.close();
  });
});

describe('jee:jndi-lookup', () => {
  const LOOK_UP = '<jee:jndi-lookup id="found" jndi-name="java:comp/env/jdbc/shop"/>';

  it('is answered by a bean, a property or its default', async () => {
    const foundIn = async (body, files) => {
      const context = await loadContext(fileOf(body, files));
      const found = context.getBean('found');
      await context.close();
      return found;
    };
    expect(await foundIn(`${LOOK_UP}<bean name="jdbc/shop" class="java.util.HashMap"/>`)).to.be.instanceOf(Map);
    const template = '<bean class="org.springframework.jdbc.core.JdbcTemplate" p:dataSource-ref="found"/>';
    const placeholders = '<context:property-placeholder location="a.properties"/>';
    expect(
      await foundIn(LOOK_UP + template + placeholders, { 'a.properties': `jdbc.shop=${MEMORY}` }),
    ).to.be.instanceOf(DataSource);
    expect(
      await foundIn(
        '<jee:jndi-lookup id="found" jndi-name="size" default-value="7" expected-type="java.lang.Integer"/>',
      ),
    ).to.equal(7);
  });

  it('says what would answer it', async () => {
    expect((await validate(fileOf(LOOK_UP))).map(({ code }) => code)).to.eql(['unanswered-look-up']);
    expect((await failureOf(loadContext(fileOf(LOOK_UP)))).diagnostics[0].hint).to.include('jdbc.shop');
  });
});

describe('migrate, of databases', () => {
  it('keeps the elements, names the driver, and gives a project that starts with no server', async () => {
    const body = `<jee:jndi-lookup id="shared" jndi-name="jdbc/shop"/>
      <bean id="dataSource" class="com.alibaba.druid.pool.DruidDataSource" init-method="init" p:url="jdbc:postgresql://127.0.0.1/shop" p:filters="wall"/>
      <bean id="old" class="org.apache.commons.dbcp.BasicDataSource" p:url="jdbc:oracle:thin:@db:1521:shop"/>
      <jdbc:initialize-database><jdbc:script location="classpath:a.sql"/></jdbc:initialize-database>
      <bean id="transactionManager" class="org.springframework.jdbc.datasource.DataSourceTransactionManager" p:dataSource-ref="shared"/>
      <bean id="orders" class="com.acme.Orders"/>
      <bean id="routing" class="com.acme.RoutingDataSource"/>
      <bean class="org.springframework.jdbc.core.JdbcTemplate" c:_0-ref="routing"/>
      <bean class="org.springframework.jdbc.core.JdbcTemplate" p:dataSource-ref="undefinedHere"/>
      <tx:advice id="advice"><tx:attributes><tx:method name="*"/></tx:attributes></tx:advice>
      <aop:config><aop:advisor advice-ref="advice" pointcut="bean(orders)"/></aop:config>`;
    const project = await migrated({ 'app.xml': beansXml(body, PREFIXES), 'a.sql': 'SELECT 1;' });
    expect(await project.errors()).to.eql([]);
    expect(project.read('app.yaml'))
      .to.include('transactionAdvice')
      .and.include('jdbc:script')
      .and.include('jdbc:oracle');
    expect(project.read('a.sql')).to.equal('SELECT 1;');
    expect(JSON.parse(project.read('package.json')).dependencies).to.include.keys('pg');
    await (await project.start()).close();
    const context = await project.start({ properties: { 'jdbc.shop': MEMORY } });
    expect(context.getBean('transactionManager').dataSource.dialect).to.equal('sqlite');
    await context.close();
  });
});
