import { expect } from 'chai';
import { beansXml, beanwire, folderWith } from '../support/app.js';
import { withBeanwire } from '../support/boot.js';

const APP = `import type { CacheManager } from 'beanwire/cache';
import type { DataSource, JdbcTemplate } from 'beanwire/sql';
import type { ThreadPoolTaskExecutor } from 'beanwire/task';
import type { PlatformTransactionManager, TransactionTemplate } from 'beanwire/tx';
export class App {
  constructor(a: JdbcTemplate, b: DataSource, c: PlatformTransactionManager, d: TransactionTemplate, e: CacheManager, f: ThreadPoolTaskExecutor) {
    console.log([a, b, c, d, e, f].map((each) => each.constructor.name).join());
  }
}`;

describe("an extension's bean", () => {
  it("is autowired by the type that its entry point exports, under Spring's name or the module's", async () => {
    const xml = beansXml(`
      <bean id="source" class="org.springframework.jdbc.datasource.DriverManagerDataSource" p:url="jdbc:sqlite::memory:"/>
      <bean class="beanwire/sql#JdbcTemplate" p:dataSource-ref="source"/>
      <bean id="manager" class="org.springframework.jdbc.datasource.DataSourceTransactionManager" p:dataSource-ref="source"/>
      <bean class="org.springframework.transaction.support.TransactionTemplate" p:transactionManager-ref="manager"/>
      <bean class="org.springframework.cache.concurrent.ConcurrentMapCacheManager"/>
      <bean class="org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor"/>
      <bean class="./app.ts#App" autowire="constructor"/>`);
    const cwd = withBeanwire(folderWith({ 'beans.xml': xml, 'app.ts': APP, 'package.json': '{ "type": "module" }' }));
    const { stdout, stderr } = await beanwire(['run'], { cwd });
    expect(stdout, stderr).to.match(
      /^JdbcTemplate,\w*DataSource,DataSourceTransactionManager,TransactionTemplate,ConcurrentMapCacheManager,ThreadPoolTaskExecutor\n$/,
    );
  });
});
