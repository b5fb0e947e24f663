beans:
  library: { class: ./library.ts#Library }
server: { port: 0 }
web:
  bean: library
  routes:
    - { get: '/books/{id}', method: find }
    - { post: /books, method: add, status: 201 }
