const ADVICE: readonly (readonly [RegExp, string])[] = [
  [
    /\b(javax|jakarta)\.persistence\b|\borg\.springframework\.data\./,
    'JPA has no twin in Node.js: write the query as SQL for JdbcClient of beanwire/sql, or use an ORM such as MikroORM',
  ],
  [
    /\borg\.hibernate\b|\.orm\.hibernate/,
    'Hibernate has no twin in Node.js: write the query as SQL for JdbcClient of beanwire/sql, and load and save associations yourself',
  ],
  [
    /\b(ibatis|mybatis)\b/,
    'MyBatis has no twin in Node.js: move the mapped statement’s SQL here, for NamedParameterJdbcTemplate of beanwire/sql',
  ],
  [
    /\.servlet\.(jsp|view|ModelAndView)|\borg\.springframework\.ui\./,
    'JSP views do not run in Node.js: return data from the handler, or render the page with a template engine such as Eta',
  ],
];

/** For code that uses a library's type of this full name. */
export function adviceOnType(name: string): string | undefined {
  return ADVICE.find(([pattern]) => pattern.test(name))?.[1];
}
