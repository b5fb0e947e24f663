import type { LibraryTable } from './library-table.js';

const CORE = 'org.springframework.jdbc.core';

/** `mapper` is the place of the parameter that says what a row becomes. */
function queries(signature: string, template: string): Record<string, string> {
  const form = (parameter: string, code: string): [string, string] => [
    signature.replace('MAPPER', parameter),
    template.replace(/MAPPER\((\$\d)\)/, code.replaceAll('@', '$1')),
  ];
  const kinds = /queryForList/.test(signature)
    ? []
    : [form('RowMapper<T>', 'java.rowMapper(@)'), form('BeanPropertyRowMapper<T>', '@')];
  return Object.fromEntries([...kinds, form('Column<T>', '@')]);
}

export const SQL: LibraryTable = {
  DataSource: { names: 'javax.sql.*', written: 'sql.DataSource' },
  /** `String.class`, `Integer.class` and the like, which name the type of a query's one column. */
  'Column<T>': { names: '' },
  /** A value that the drivers bind as JDBC does. */
  SqlValue: { names: '' },
  ResultSet: {
    names: 'java.sql.*',
    written: 'java.ResultSet',
    members: Object.fromEntries(
      ['String', 'int'].flatMap((column) => [
        [`getString(${column}): String`, '$0.getString($1)'],
        [`getInt(${column}): int`, '$0.getInt($1)'],
        [`getLong(${column}): long`, '$0.getLong($1)'],
        [`getDouble(${column}): double`, '$0.getDouble($1)'],
        [`getBoolean(${column}): boolean`, '$0.getBoolean($1)'],
      ]),
    ),
  },
  'RowMapper<T>': {
    names: `${CORE}.*`,
    written: '(row: java.ResultSet, index: number) => $1',
    isFunction: true,
    members: { 'mapRow(ResultSet, int): T': '$0($1, $2)' },
  },
  'BeanPropertyRowMapper<T>': {
    names: `${CORE}.*`,
    written: 'sql.BeanPropertyRowMapper<$1 & object>',
    members: {
      'static <A> newInstance(Class<A>): BeanPropertyRowMapper<A>': 'new sql.BeanPropertyRowMapper($1)',
      'new(Class<T>): BeanPropertyRowMapper<T>': 'new sql.BeanPropertyRowMapper($1)',
    },
  },
  JdbcTemplate: {
    names: `${CORE}.* ${CORE}.JdbcOperations`,
    written: 'sql.JdbcTemplate',
    members: {
      'new(DataSource): JdbcTemplate': 'new sql.JdbcTemplate($1)',
      'execute(String): void': 'await $0.execute($1)',
      'update(String, SqlValue...): int': 'await $0.update($1, $2)',
      ...queries('<T> query(String, MAPPER, SqlValue...): List<T>', 'await $0.query($1, MAPPER($2), $3)'),
      ...queries('<T> queryForList(String, MAPPER, SqlValue...): List<T>', 'await $0.query($1, MAPPER($2), $3)'),
      ...queries('<T> queryForObject(String, MAPPER, SqlValue...): T', 'await $0.queryForObject($1, MAPPER($2), $3)'),
      ...queries('<T> query(String, Object[], MAPPER): List<T>', 'await $0.query($1, $2, MAPPER($3))'),
    },
  },
  NamedParameterJdbcTemplate: {
    names: `${CORE}.namedparam.* ${CORE}.namedparam.NamedParameterJdbcOperations`,
    written: 'sql.NamedParameterJdbcTemplate',
    members: {
      'new(DataSource): NamedParameterJdbcTemplate': 'new sql.NamedParameterJdbcTemplate($1)',
      'new(JdbcTemplate): NamedParameterJdbcTemplate': 'new sql.NamedParameterJdbcTemplate($1)',
      'update(String, Map<String, ?>): int': 'await $0.update($1, $2)',
      ...queries('<T> query(String, MAPPER): List<T>', 'await $0.query($1, {}, MAPPER($2))'),
      ...queries('<T> query(String, Map<String, ?>, MAPPER): List<T>', 'await $0.query($1, $2, MAPPER($3))'),
      ...queries(
        '<T> queryForObject(String, Map<String, ?>, MAPPER): T',
        'await $0.queryForObject($1, $2, MAPPER($3))',
      ),
    },
  },
  JdbcClient: {
    names: `${CORE}.simple.*`,
    written: 'sql.JdbcClient',
    members: {
      'static create(DataSource): JdbcClient': 'sql.JdbcClient.create($1)',
      'sql(String): StatementSpec': '$0.sql($1)',
    },
  },
  StatementSpec: {
    names: '',
    written: 'sql.StatementSpec',
    members: {
      'param(SqlValue): StatementSpec': '$0.param($1)',
      'param(String, SqlValue): StatementSpec': '$0.param($1, $2)',
      'params(Map<String, ?>): StatementSpec': '$0.params($1)',
      'update(): int': 'await $0.update()',
      ...queries('<T> query(MAPPER): QuerySpec<T>', '$0.query(MAPPER($1))'),
    },
  },
  'QuerySpec<T>': {
    names: '',
    written: 'sql.QuerySpec<$1>',
    members: {
      'list(): List<T>': 'await $0.list()',
      'single(): T': 'await $0.single()',
      'optional(): Optional<T>': 'java.Optional.ofNullable(await $0.optional())',
    },
  },
};
