# yaml-language-server: $schema=../../schemas/beans.schema.json

classes:
  bookshop: ./src

# Variables outrank the file, so SERVER_PORT=8080 moves the service.
propertyFiles: bookshop.properties

beans:
  database:
    class: node-sqlite3-wasm#Database
    destroyMethod: close
    args: ['${database.file}']

  books:
    class: bookshop.BookStore
    initMethod: createTables
    args:
      database: !ref database

  transactions:
    class: bookshop.Transactions
    args:
      database: !ref database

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
aop:
  aspects:
    - ref: transactions
      advice:
        - around: around
          pointcut: execution(* bookshop.BookStore.add*(..))

groups:
  - profile: test
    beans:
      database:
        class: node-sqlite3-wasm#Database
        destroyMethod: close
        args: [':memory:']
