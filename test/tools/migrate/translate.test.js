import { expect } from 'chai';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { folderWith } from '../../support/app.js';
import { translated } from '../../support/translation.js';

/** Each source is that of a class in the package `shop`, and starts on line 2. */
async function translate(sources, options) {
  const files = Object.entries(sources).map(([name, text]) => [
    `shop/${name}.java`,
    `package shop; import java.util.*;\n${text}`,
  ]);
  const project = await translated(folderWith(Object.fromEntries(files)), options);
  return {
    ...project,
    read: (name) => project.read(`src/${name}.ts`),
    load: async (name) => (await import(pathToFileURL(join(project.out, 'src', `${name}.ts`))))[name],
  };
}

describe('the translation of Java', () => {
  it('refuses what would not be exact, with the reason', async () => {
    const { reasons } = await translate({
      A: `class A {
        static class Key { public boolean equals(Object other) { return true; } }
        boolean same(String a, String b) { return a == b; }
        boolean mixed(Long a, Integer b) { return a.equals(b); }
        void keyed(Set<Key> keys, Key key) { keys.add(key); }
        long bits(long a) { return a << 40; }
        long most() { return 9007199254740993L; }
        Object boxed() { return 1.0; }
        Set<String> view(Map<String, String> map) { return map.keySet(); }
        String[] ahead(String text) { return text.split("(?<=a)"); }
        void caught(String text) { try { text.length(); } catch (NullPointerException e) {} }
      }`,
    });
    expect(reasons).to.deep.equal({
      same: 'it compares two of String by identity',
      mixed: 'it compares values of different types by equals',
      keyed: 'it has keys that Java compares by equals (Key)',
      bits: 'it works on the bits of a long',
      most: 'it has a long beyond 2^53',
      boxed: 'it takes a double, a float or a char for an Object',
      view: 'it keeps a view of a map',
      ahead: 'it uses String.split',
      caught: 'it tests for a NullPointerException',
    });
  });

  it('keeps the Java beside a throw that no translated catch takes, with advice', async () => {
    const { read, load } = await translate({
      Users: `import jakarta.persistence.EntityManager; class Users { EntityManager em;
        Object find(int id) {
          return em.find(Users.class, id); /* by key */
        }
        Object orNull() { try { return find(1); } catch (Exception e) { return null; } }
      }`,
    });
    expect(read('Users')).to.include('// return em.find(Users.class, id); /* by key */').and.include('JPA has no twin');
    const error = await new (await load('Users'))().orNull().catch((thrown) => thrown);
    expect(error.message).to.equal('Users.find() is not ported yet: it uses EntityManager.find (Users.java:4)');
  });

  it('spreads async from a query to callers and interfaces, but not into a lambda', async () => {
    const { methods, reasons, read } = await translate({
      Store: 'interface Store { int count(); }',
      Jdbc: `class Jdbc implements Store { org.springframework.jdbc.core.JdbcTemplate jdbc;
        public int count() { return jdbc.queryForObject("select count(*) from t", Integer.class); } }`,
      Report: `class Report { Store store;
        // Says how many there are.
        String line() { return title() + store.count(); }
        String title() { return "rows: "; }
        Runnable later() { return () -> line(); }
        @Transactional public void save() {} }`,
    });
    expect(methods.filter(({ isAsync }) => isAsync).map(({ name }) => name)).to.have.members(['count', 'line', 'save']);
    expect(reasons).to.deep.equal({ later: 'it waits for I/O in a lambda' });
    expect(read('Store')).to.include('count(): Promise<number>;');
    expect(read('Report')).to.include('// Says how many there are.').and.include('${await this.store.count()}');
  });

  it('lets a bean be made, and throws only where a field that was not translated is read', async () => {
    const source = `class A { static final Object SHARED = make(); Object codec; String name;
      A(String name) { this.name = name; this.codec = new org.other.Codec(); }
      static Object make() { return org.other.Codec.shared(); } }`;
    const A = await (await translate({ A: source }, { isBean: () => true })).load('A');
    const bean = new A('tea');
    expect(bean.name).to.equal('tea');
    expect(() => bean.codec).to.throw('it uses Codec (A.java:3)');
    expect(() => A.SHARED).to.throw('needs what is not translated (make)');
    expect(Object.assign(bean, { codec: 1 }).codec).to.equal(1);
  });

  it('loads a class whose constant needs an enum that was not translated', async () => {
    const { load } = await translate({
      A: 'class A { static final int COUNT = Kind.values().length; }',
      Kind: 'enum Kind { ONE(org.other.Codec.shared()); Kind(Object codec) {} }',
    });
    const A = await load('A');
    expect(() => A.COUNT).to.throw('needs what is not translated (ONE)');
  });

  it('does not let a class import one that extends it', async () => {
    const { reasons, load } = await translate({
      Base: 'class Base { static Base of() { return new Leaf(); } }',
      Leaf: 'class Leaf extends Base {}',
    });
    expect(reasons.of).to.include('circle of imports');
    expect((await load('Base')).name).to.equal('Base');
  });

  it('throws where a long would lose digits', async () => {
    const A = await (await translate({ A: 'class A { static long square(long n) { return n * n; } }' })).load('A');
    expect(A.square(2 ** 26)).to.equal(2 ** 52);
    expect(() => A.square(2 ** 27)).to.throw('beyond 2^53');
  });

  it('reads the columns of a row as a ResultSet does', async () => {
    const { load } = await translate({
      Dao: `class Dao { org.springframework.jdbc.core.JdbcTemplate jdbc;
        List<String> all() { return jdbc.query("q", (row, n) -> n + row.getString("NAME") + row.getInt(2)); } }`,
    });
    const jdbc = { query: async (_, mapper) => [{ name: 'tea', size: null }].map(mapper) };
    expect(await Object.assign(new (await load('Dao'))(), { jdbc }).all()).to.deep.equal(['0tea0']);
  });
});
