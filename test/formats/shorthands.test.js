import { expect } from 'chai';
import { placeOf } from '../../lib/core/definitions/places.js';
import { childElements, namespaceOf, textOf, valueOfElement } from '../../lib/core/formats/foreign.js';
import { expandShorthands } from '../../lib/core/formats/shorthands.js';
import { failureOf, ref } from '../support/app.js';
import { documentOf, entriesOfXml } from '../support/documents.js';

const [CACHE, TASK] = ['cache', 'task'].map((each) => `xmlns:${each}="http://www.springframework.org/schema/${each}"`);
const expanded = async (yaml) => expandShorthands(await documentOf('yaml', yaml)).beans;

describe('a short key stands for an element', () => {
  for (const [yaml, xml] of [
    ['propertyFiles: [a.properties, b.yaml]', '<context:property-placeholder location="a.properties,b.yaml"/>'],
    [
      'propertyFiles: { location: a, ignoreUnresolvable: true, order: 1 }',
      '<context:property-placeholder location="a" ignore-unresolvable="true" order="1"/>',
    ],
    [
      'scan: { basePackage: com.acme, exclude: [{ type: regex, expression: Test }] }',
      `<context:component-scan base-package="com.acme">
         <context:exclude-filter type="regex" expression="Test"/>
       </context:component-scan>`,
    ],
    [
      `aop:
        aspects: [{ ref: log, advice: [{ afterReturning: done, pointcutRef: all, returning: result }] }]
        advisors: [{ adviceRef: retry, pointcut: bean(a) }]
        pointcuts: { all: bean(*) }`,
      `<aop:config>
         <aop:pointcut id="all" expression="bean(*)"/>
         <aop:advisor advice-ref="retry" pointcut="bean(a)"/>
         <aop:aspect ref="log"><aop:after-returning method="done" pointcut-ref="all" returning="result"/></aop:aspect>
       </aop:config>`,
    ],
    [
      'beans: [{ args: [{ $bean: { scopedProxy: true } }], scopedProxy: false }]',
      '<bean><constructor-arg><bean><aop:scoped-proxy/></bean></constructor-arg></bean>',
    ],
    [
      'scan: a\nbeans: { b: {} }\npropertyFiles: c',
      '<context:component-scan base-package="a"/><bean id="b"/><context:property-placeholder location="c"/>',
    ],
    [
      'caching: caches\ntasks: {}',
      `<cache:annotation-driven ${CACHE} cache-manager="caches"/><task:annotation-driven ${TASK}/>`,
    ],
    [
      `cacheAdvice:
        id: advice
        caches: [{ cache: books, cacheable: [{ method: find, sync: true }], cacheEvict: [{ method: save, key: '#id' }] }]`,
      `<cache:advice ${CACHE} id="advice"><cache:caching cache="books">
         <cache:cacheable method="find" sync="true"/><cache:cache-evict method="save" key="#id"/>
       </cache:caching></cache:advice>`,
    ],
    [
      'scheduledTasks: [{ ref: orders, method: poll, fixedDelay: 500 }]',
      `<task:scheduled-tasks ${TASK}><task:scheduled ref="orders" method="poll" fixed-delay="500"/></task:scheduled-tasks>`,
    ],
    ['beans: [{ id: a }, { scan: b }]', '<bean id="a"/><context:component-scan base-package="b"/>'],
  ]) {
    it(yaml.replace(/\s+/g, ' ').slice(0, 80), async () =>
      expect(await expanded(yaml)).to.eql(await entriesOfXml(xml)),
    );
  }

  it('keeps the place of each option', async () => {
    const [{ attributes }] = await expanded('propertyFiles:\n  order: 1\n  location: a');
    const { source, start } = placeOf(attributes, 'location');
    expect(source.positionAt(start)).to.eql({ line: 3, column: 13 });
  });

  it('does not change the document, nor take a plain key for a short one', () => {
    const options = Object.freeze({ scopedProxy: true, inner: { $object: { $bean: { scopedProxy: true } } } });
    const bean = Object.freeze({ scopedProxy: true, args: [options] });
    expect(expandShorthands(Object.freeze({ beans: [bean] })).beans[0].args[0]).to.equal(options);
  });
});

describe('an element of another namespace', () => {
  it("takes its namespace from its parent's prefix, or from Spring's usual ones", () => {
    const children = [{ $element: 'q:b' }, 'a', { $element: 'util:list' }, 'b', { $element: 'other:c' }];
    const parent = { $element: 'q:a', namespace: 'urn:q', children };
    const namespaces = childElements(parent).map((child) => namespaceOf(child));
    expect(namespaces).to.eql(['urn:q', 'http://www.springframework.org/schema/util', undefined]);
    expect(textOf(parent)).to.equal('ab');
  });

  it('has children that read as the XML reader would read them', () => {
    const bean = { $element: 'bean', attributes: { class: 'A', 'p:next-ref': 'b', 'lazy-init': true } };
    const list = { $element: 'list', children: [bean, { $element: 'value', children: ['x'] }] };
    expect(valueOfElement(list)).to.eql([
      { $bean: { class: 'A', lazyInit: true, properties: { next: ref('b') } } },
      'x',
    ]);
  });

  it('reports a faulty child at its line', async () => {
    const [list] = await entriesOfXml('<util:list>\n<ref baen="a"/></util:list>');
    const { diagnostics } = await failureOf(() => valueOfElement(childElements(list)[0]));
    expect(diagnostics.map(({ line, column, hint }) => [line, column, hint])).to.eql([[3, 6, 'did you mean "bean"?']]);
  });
});
