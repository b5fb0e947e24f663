import { expect } from 'chai';
import { join } from 'node:path';
import { ResolvableType, SimpleMetadataReaderFactory } from '../../lib/index.js';
import { failureOf, folderWith } from '../support/app.js';

const SHOP = `import { Bean, Configuration, Scope } from 'beanwire';
  throw new Error('this module must not run');
  export interface Store<T> { find(id: string): Promise<T> }
  export class Order {}
  export class User {}
  export abstract class Table<Key, Row> implements Store<Row> {
    rows!: Map<Key, Row[]>;
    abstract find(id: string): Promise<Row>;
    save(row: Row): void {}
  }
  export class Orders extends Table<number, Order> {}
  @Configuration() @Scope('prototype')
  export class Shop {
    constructor(orders: Store<Order>, users: Store<User>) {}
    @Bean() order() {}
    other() {}
  }
  export const limit = 5;`;

describe("reading a class's metadata without loading it", () => {
  const folder = folderWith({ 'package.json': '{ "type": "module" }', 'shop.ts': SHOP });
  const factory = new SimpleMetadataReaderFactory({
    from: join(folder, 'index.js'),
    classes: { 'com.acme': join(folder, 'shop.ts') },
  });
  const read = async (name) => (await factory.getMetadataReader(`./shop.ts#${name}`)).getClassMetadata();

  it('tells its name, its superclass and its interfaces', async () => {
    const facts = (it) => [it.getClassName(), it.isConcrete(), it.getSuperClassName(), it.getInterfaceNames()];
    expect(facts(await read('Table'))).to.deep.equal(['Table', false, undefined, ['Store']]);
    expect(facts(await read('Orders'))).to.deep.equal(['Orders', true, 'Table', []]);
  });

  it('tells its decorators, also under a mapped name', async () => {
    const shop = (await factory.getMetadataReader('com.acme.Shop')).getAnnotationMetadata();
    expect(shop.getAnnotationTypes()).to.deep.equal(['Configuration', 'Scope']);
    expect([shop.hasAnnotation('Scope'), shop.isAnnotated('Lazy')]).to.deep.equal([true, false]);
    expect(shop.getAnnotations().at(-1).args).to.deep.equal(['prototype']);
    expect(shop.getAnnotatedMethods('Bean')).to.deep.equal(['order']);
  });

  it('puts type arguments in, through the ancestors', async () => {
    const orders = await read('Orders');
    const type = ResolvableType.forClass(orders);
    const rows = ResolvableType.forField(orders, 'rows');
    const types = [
      type.getSuperType(),
      type.getSuperType().getInterfaces()[0],
      type.as('Store').getGeneric(),
      rows,
      rows.getGeneric(1).getComponentType(),
      rows.getGeneric(1, 0),
      ResolvableType.forMethodReturnType(orders, 'find'),
      ResolvableType.forMethodParameter(orders, 'save', 0),
    ];
    const written = ['Table<number, Order>', 'Store<Order>', 'Order', 'Map<number, Order[]>'];
    expect(types.map(String)).to.deep.equal([...written, ...Array(4).fill('Order')]);
    expect([type.hasGenerics(), rows.getGeneric(1).isArray(), type.as('Shop').isUnknown()]).to.eql([false, true, true]);
  });

  it('tells which type may be assigned to which', async () => {
    const [shop, orders] = [await read('Shop'), ResolvableType.forClass(await read('Orders'))];
    const takes = (index) => ResolvableType.forConstructorParameter(shop, index).isAssignableFrom(orders);
    expect([takes(0), takes(1)]).to.deep.equal([true, false]);
    const table = ResolvableType.forClass(await read('Table'));
    expect([table.isAssignableFrom(orders), orders.isAssignableFrom(table)]).to.deep.equal([true, false]);
  });

  it('refuses a name that is wrong, and offers the near one', async () => {
    const orders = await read('Orders');
    const faultOf = async (work) => (await failureOf(work)).diagnostics[0];
    expect(await faultOf(read('Ordres'))).to.include({ code: 'unknown-class' });
    expect(await faultOf(read('limit'))).to.include({ code: 'unknown-class' });
    expect(await faultOf(() => ResolvableType.forField(orders, 'rws'))).to.include({ hint: 'did you mean "rows"?' });
    expect(await faultOf(() => ResolvableType.forMethodReturnType(orders, 'sav'))).to.include({
      hint: 'did you mean "save"?',
    });
  });
});
