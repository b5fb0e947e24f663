import { expect } from 'chai';
import { failureOf, start } from '../support/app.js';

const CONFIG = 'org.springframework.beans.factory.config';

class Money {
  cents = 0;
}

class MoneyEditor {
  setAsText(text) {
    this.money = Object.assign(new Money(), { cents: Number(text) * 100 });
  }
  getValue() {
    return this.money;
  }
}

class Book {
  static beanTypes = { properties: { price: Money } };
  price = null;
}

describe('CustomEditorConfigurer', () => {
  const startWith = (properties) =>
    start(
      {
        editors: { class: `${CONFIG}.CustomEditorConfigurer`, properties },
        book: { class: Book, properties: { price: '2' } },
      },
      { classes: { Money, MoneyEditor } },
    );

  it('converts text with an editor that is named', async () => {
    const context = await startWith({ customEditors: { Money: 'MoneyEditor' } });
    expect(context.getBean(Book).price.cents).to.equal(200);
  });

  it('takes editors from registrars', async () => {
    class Registrar {
      registerCustomEditors(registry) {
        registry.registerCustomEditor(Money, new MoneyEditor());
      }
    }
    const context = await startWith({ propertyEditorRegistrars: [{ $bean: { class: Registrar } }] });
    expect(context.getBean(Book).price.cents).to.equal(200);
  });

  it('refuses what is no registrar', async () => {
    const { message } = await failureOf(startWith({ propertyEditorRegistrars: [{ $bean: { class: Book } }] }));
    expect(message).to.include('needs the method registerCustomEditors(registry)');
  });

  it('refuses what is no editor', async () => {
    const { message } = await failureOf(startWith({ customEditors: { Money: 'Money' } }));
    expect(message).to.contain('the editor for Money is not one');
  });
});

describe('ServiceLocatorFactoryBean', () => {
  class Shelf {
    static beanTypes = { methods: { book: { returns: Book } } };
    book() {}
    anything() {}
  }
  let context, shelf;

  before(async () => {
    const properties = { serviceLocatorInterface: 'Shelf', serviceMappings: { cash: 'money' } };
    context = await start(
      {
        shelf: { class: `${CONFIG}.ServiceLocatorFactoryBean`, properties },
        novel: { class: Book },
        money: { class: Money },
      },
      { classes: { Shelf } },
    );
    shelf = context.getBean(Shelf);
  });

  it('looks beans up by name, by a mapped name and by return type', () => {
    expect(shelf.book('novel')).to.equal(context.getBean('novel'));
    expect(shelf.anything('cash')).to.equal(context.getBean('money'));
    expect(shelf.book()).to.equal(context.getBean('novel'));
  });

  it('refuses a bean of another type, and a call with nothing to go by', async () => {
    expect((await failureOf(() => shelf.book('money'))).code).to.equal('wrong-bean-type');
    expect((await failureOf(() => shelf.anything())).code).to.equal('invalid-argument');
  });
});
