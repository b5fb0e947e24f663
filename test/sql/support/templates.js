import { expect } from 'chai';
import { JdbcClient, NamedParameterJdbcTemplate } from '../../../lib/extensions/sql/index.js';
import { expectFailure, useDatabase } from './databases.js';

const KEYS = { sqlite: 'INTEGER PRIMARY KEY', postgres: 'SERIAL PRIMARY KEY', mysql: 'INT AUTO_INCREMENT PRIMARY KEY' };
const MISUSE = 'InvalidDataAccessApiUsageException';

class Pet {
  id = 0;
  firstName = '';
}

export function describeTemplates(database) {
  const { dialect } = database;

  describe(`the templates on ${database.name}`, () => {
    const db = useDatabase(database);
    const insert = 'INSERT INTO pets (first_name, big) VALUES (?, ?)';

    beforeEach(async () => {
      await db.jdbc.execute('DROP TABLE IF EXISTS pets');
      const columns = 'first_name VARCHAR(60) NOT NULL UNIQUE, big BIGINT, price DECIMAL(30, 10)';
      await db.jdbc.execute(`CREATE TABLE pets (id ${KEYS[dialect]}, ${columns})`);
      const batch = [
        ['Rex', 1],
        ['Tom', null],
      ];
      expect(await db.jdbc.batchUpdate(insert, batch)).to.eql([1, 1]);
    });

    it('counts the rows that a statement changes, and none for other statements', async () => {
      expect(await db.jdbc.update('UPDATE pets SET big = ?', 1)).to.equal(2);
      expect(await db.jdbc.update('DROP TABLE IF EXISTS nothing_of_the_kind')).to.equal(0);
      expect(await db.jdbc.queryForObject('SELECT count(*) FROM pets')).to.equal(2);
    });

    it('keeps a value as text, and takes no mark from a string or a comment', async () => {
      const name = "x'); DROP TABLE pets; -- \\ ? é😀";
      await db.jdbc.update(insert, [name, 2]);
      const sql = "SELECT first_name, 'it''s ?' AS mark /* ? */ FROM pets -- ?\n WHERE big = ? LIMIT ?";
      expect(await db.jdbc.queryForMap(sql, 2, 1)).to.eql({ first_name: name, mark: "it's ?" });
    });

    it('loses no digit of a big integer', async () => {
      await db.jdbc.batchUpdate(insert, [
        ['Max', 2n ** 63n - 1n],
        ['Min', 2n ** 63n - 2n],
      ]);
      const sql = 'SELECT big FROM pets WHERE big = ?';
      expect(await db.jdbc.queryForObject(sql, 2n ** 63n - 1n)).to.equal(2n ** 63n - 1n);
      expect(await db.jdbc.queryForObject('SELECT max(big) FROM pets')).to.equal(2n ** 63n - 1n);
      await expectFailure(db.jdbc.queryForObject(sql, Number, 2n ** 63n - 1n), 'TypeMismatchDataAccessException');
    });

    if (dialect !== 'sqlite') {
      it('loses no digit of a decimal', async () => {
        const price = '12345678901234567890.0123456789';
        await db.jdbc.update('UPDATE pets SET price = ?', price);
        expect(await db.jdbc.queryForList('SELECT DISTINCT price FROM pets')).to.eql([{ price }]);
      });
    }

    if (dialect === 'postgres') {
      it('loses no digit in an array, and reads ?? as the operator', async () => {
        const sql = `SELECT ARRAY[1.10000000000000000001] AS d, ?::int8[] AS i, '{"a":1}'::jsonb ?? $$a$$ AS has`;
        const expected = { d: ['1.10000000000000000001'], i: [1, 2n ** 60n], has: true };
        expect(await db.jdbc.queryForMap(sql, [[1, 2n ** 60n]])).to.eql(expected);
      });
    }

    it('maps rows with a function, an object, a class or a type', async () => {
      const sql = 'SELECT id, first_name FROM pets WHERE id >= ? ORDER BY id';
      expect(await db.jdbc.query(sql, (row, index) => `${index} ${row.first_name}`, 1)).to.eql(['0 Rex', '1 Tom']);
      expect(await db.jdbc.query(sql, [2], { mapRow: (row) => row.id })).to.eql([2]);
      expect(await db.jdbc.queryForObject(sql, Pet, 2))
        .to.be.instanceOf(Pet)
        .and.include({ id: 2, firstName: 'Tom' });
      expect(await db.jdbc.queryForList('SELECT big FROM pets ORDER BY id', BigInt)).to.eql([1n, null]);
    });

    it('gives a generated key', async () => {
      const sql = dialect === 'postgres' ? `${insert} RETURNING id` : insert;
      expect(await db.jdbc.updateAndReturnKey(sql, 'Max', 0)).to.equal(3);
    });

    it("throws Spring's exceptions, with the driver's error as the cause", async () => {
      const { cause } = await expectFailure(db.jdbc.update(insert, 'Rex', 0), 'DuplicateKeyException', insert);
      expect(cause.message).to.match(/unique|duplicate/i);
      await expectFailure(db.jdbc.update(insert, null, 0), 'DataIntegrityViolationException');
      await expectFailure(db.jdbc.query('SELECT nothing_here FROM pets'), 'BadSqlGrammarException');
      await expectFailure(db.jdbc.query('SELEKT 1'), 'BadSqlGrammarException');
      await expectFailure(db.jdbc.queryForMap('SELECT * FROM pets WHERE id = 9'), 'EmptyResultDataAccessException');
      await expectFailure(db.jdbc.queryForMap('SELECT * FROM pets'), 'IncorrectResultSizeDataAccessException');
    });

    it('refuses missing values, and a statement that would begin a transaction', async () => {
      await expectFailure(db.jdbc.update(insert, 'Max'), MISUSE, '2 marks for 1 values');
      await expectFailure(db.jdbc.update(insert, 'Max', undefined), MISUSE, 'value 2 is undefined');
      await expectFailure(db.jdbc.update(insert, Promise.resolve('Max'), 1), MISUSE, 'await it');
      await expectFailure(db.jdbc.execute('/* now */ begin'), 'IllegalTransactionStateException');
    });

    it('takes values by name, and a list for IN', async () => {
      const named = new NamedParameterJdbcTemplate(db.dataSource);
      await named.batchUpdate('INSERT INTO pets (first_name, big) VALUES (:pet.name, :n)', [
        { pet: { name: ':n' }, n: 5 },
      ]);
      const sql = "SELECT first_name FROM pets WHERE id IN (:ids) AND first_name <> ':ids' ORDER BY id";
      expect(await named.query(sql, new Map([['ids', [1, 3]]]), String)).to.eql(['Rex', ':n']);
      await expectFailure(named.query(sql, {}), MISUSE, 'no value for :ids');
      await expectFailure(named.query(sql, { ids: [] }), MISUSE, 'is empty');
    });

    it('does the same through JdbcClient', async () => {
      const client = JdbcClient.create(db.dataSource);
      expect(await client.sql(insert).param('Max').param(7).update()).to.equal(1);
      const byBig = () => client.sql('SELECT id, first_name FROM pets WHERE big = :big');
      expect(await byBig().param('big', 7).query(Pet).single()).to.include({ id: 3, firstName: 'Max' });
      expect(await byBig().params({ big: 8 }).query().optional()).to.equal(undefined);
      expect(await client.sql('SELECT count(*) FROM pets').query().singleValue()).to.equal(3);
    });

    it('is healthy', async () => {
      expect(await db.dataSource.checkHealth()).to.equal(undefined);
    });
  });
}
