<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:context="http://www.springframework.org/schema/context"
       xmlns:aop="http://www.springframework.org/schema/aop">

  <!-- The application's own classes are found by their decorators. -->
  <context:component-scan base-package="./src"/>
  <aop:aspectj-autoproxy/>

  <!-- What differs from one deployment to the next stays in the file. -->
  <bean id="channel" class="./src/channel.ts#ConsoleChannel">
    <constructor-arg name="sender" value="${sender:library@example.org}"/>
  </bean>
</beans>
