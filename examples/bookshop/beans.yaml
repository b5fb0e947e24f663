# yaml-language-server: $schema=../../schemas/beans.schema.json

classes:
  bookshop: ./src

# Variables outrank the file, so SERVER_PORT=8080 moves the service.
propertyFiles: bookshop.properties

beans:
  database:
    class: org.springframework.jdbc.datasource.DriverManagerDataSource
    properties:
      url: jdbc:sqlite:${database.file}

  schema:
    $element: jdbc:initialize-database
    attributes: { data-source: database }
    children:
      - { $element: 'jdbc:script', attributes: { location: ./schema.sql } }

  jdbc:
    class: org.springframework.jdbc.core.JdbcTemplate
    properties:
      dataSource: !ref database

  transactionManager:
    class: org.springframework.jdbc.datasource.DataSourceTransactionManager
    properties:
      dataSource: !ref database

  # One for each request. It prints its line when the request ends.
  accessLog:
    class: bookshop.AccessLog
    scope: request
    scopedProxy: true
    destroyMethod: print
    args:
      method: '#{request.method}'
      url: '#{request.url}'

  books:
    class: bookshop.BookStore
    args:
      jdbc: !ref jdbc
      log: !ref accessLog

server:
  openapiPath: /openapi.json

web:
  bean: books
  routes:
    - { get: /books, method: list }
    - { get: '/books/{id}', method: find }
    - { post: /books, method: add, status: 201 }
  errors:
    - { class: DuplicateKeyException, status: 409, detail: a book with that ISBN exists }

# A batch of books is added whole or not at all.
transactionAdvice:
  id: transactions
  methods:
    - { name: add* }
    - { name: '*', readOnly: true }

aop:
  advisors:
    - { adviceRef: transactions, pointcut: within(bookshop.BookStore) }

groups:
  - profile: test
    beans:
      database:
        class: org.springframework.jdbc.datasource.DriverManagerDataSource
        properties:
          url: 'jdbc:sqlite::memory:'
