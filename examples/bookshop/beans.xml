<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:p="http://www.springframework.org/schema/p"
       xmlns:c="http://www.springframework.org/schema/c"
       xmlns:context="http://www.springframework.org/schema/context"
       xmlns:aop="http://www.springframework.org/schema/aop"
       xmlns:bw="urn:beanwire">

  <bw:classes package="bookshop" path="./src"/>

  <!-- Variables outrank the file, so SERVER_PORT=8080 moves the service. -->
  <context:property-placeholder location="bookshop.properties"/>

  <bean id="database" class="node-sqlite3-wasm#Database" destroy-method="close">
    <constructor-arg value="${database.file}"/>
  </bean>

  <bean id="books" class="bookshop.BookStore" c:database-ref="database" init-method="createTables"/>

  <bean id="transactions" class="bookshop.Transactions" c:database-ref="database"/>

  <bean id="fastify" class="fastify" factory-method="fastify">
    <bw:call method="addHook">
      <bw:arg value="onRequest"/>
      <bw:arg value="#{requestScope.middleware}"/>
    </bw:call>
  </bean>

  <!-- One for each request. It prints its line when the request ends. -->
  <bean id="accessLog" class="bookshop.AccessLog" scope="request" destroy-method="print"
        c:method="#{request.method}" c:url="#{request.url}"/>

  <bean id="routes" class="bookshop.BookRoutes" c:fastify-ref="fastify" c:books-ref="books" init-method="register">
    <lookup-method name="accessLog" bean="accessLog"/>
  </bean>

  <!-- It has start, stop and isRunning, so it starts last and stops first. -->
  <bean id="server" class="bookshop.Server" depends-on="routes"
        c:fastify-ref="fastify" c:host="${server.host}" c:port="${server.port}"/>

  <!-- A batch of books is added whole or not at all. -->
  <aop:config>
    <aop:aspect ref="transactions">
      <aop:around method="around" pointcut="execution(* bookshop.BookStore.add*(..))"/>
    </aop:aspect>
  </aop:config>

  <beans profile="test">
    <bean id="database" class="node-sqlite3-wasm#Database" destroy-method="close">
      <constructor-arg value=":memory:"/>
    </bean>
  </beans>
</beans>
