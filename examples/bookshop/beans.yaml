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

  books:
    class: bookshop.BookStore
    args:
      jdbc: !ref jdbc

  fastify:
    class: fastify
    factoryMethod: fastify
    calls:
      - method: addHook
        args: [onRequest, '#{requestScope.middleware}']

  # One for each request. It prints its line when the request ends.
  accessLog:
    class: bookshop.AccessLog
    scope: request
    destroyMethod: print
    args:
      method: '#{request.method}'
      url: '#{request.url}'

  routes:
    class: bookshop.BookRoutes
    initMethod: register
    lookupMethods:
      accessLog: accessLog
    args:
      books: !ref books
      fastify: !ref fastify

  # It has start, stop and isRunning, so it starts last and stops first.
  server:
    class: bookshop.Server
    dependsOn: [routes]
    args:
      fastify: !ref fastify
      host: ${server.host}
      port: ${server.port}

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
