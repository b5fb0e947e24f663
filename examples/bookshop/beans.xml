<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:p="http://www.springframework.org/schema/p"
       xmlns:c="http://www.springframework.org/schema/c"
       xmlns:context="http://www.springframework.org/schema/context"
       xmlns:aop="http://www.springframework.org/schema/aop"
       xmlns:jdbc="http://www.springframework.org/schema/jdbc"
       xmlns:tx="http://www.springframework.org/schema/tx"
       xmlns:web="urn:beanwire:web"
       xmlns:bw="urn:beanwire">

  <bw:classes package="bookshop" path="./src"/>

  <!-- Variables outrank the file, so SERVER_PORT=8080 moves the service. -->
  <context:property-placeholder location="bookshop.properties"/>

  <bean id="database" class="org.springframework.jdbc.datasource.DriverManagerDataSource"
        p:url="jdbc:sqlite:${database.file}"/>

  <jdbc:initialize-database id="schema" data-source="database">
    <jdbc:script location="./schema.sql"/>
  </jdbc:initialize-database>

  <bean id="jdbc" class="org.springframework.jdbc.core.JdbcTemplate" p:dataSource-ref="database"/>

  <bean id="transactionManager" class="org.springframework.jdbc.datasource.DataSourceTransactionManager"
        p:dataSource-ref="database"/>

  <!-- One for each request. It prints its line when the request ends. -->
  <bean id="accessLog" class="bookshop.AccessLog" scope="request" destroy-method="print"
        c:method="#{request.method}" c:url="#{request.url}">
    <aop:scoped-proxy/>
  </bean>

  <bean id="books" class="bookshop.BookStore" c:jdbc-ref="jdbc" c:log-ref="accessLog"/>

  <web:server openapi-path="/openapi.json"/>

  <web:routes bean="books">
    <web:route get="/books" method="list"/>
    <web:route get="/books/{id}" method="find"/>
    <web:route post="/books" method="add" status="201"/>
    <web:error class="DuplicateKeyException" status="409" detail="a book with that ISBN exists"/>
  </web:routes>

  <!-- A batch of books is added whole or not at all. -->
  <tx:advice id="transactions">
    <tx:attributes>
      <tx:method name="add*"/>
      <tx:method name="*" read-only="true"/>
    </tx:attributes>
  </tx:advice>

  <aop:config>
    <aop:advisor advice-ref="transactions" pointcut="within(bookshop.BookStore)"/>
  </aop:config>

  <beans profile="test">
    <bean id="database" class="org.springframework.jdbc.datasource.DriverManagerDataSource"
          p:url="jdbc:sqlite::memory:"/>
  </beans>
</beans>
