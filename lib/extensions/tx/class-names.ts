const TX = 'org.springframework.transaction';

/** The twins that the namespace and the rules name. */
export const CLASS_NAMES = {
  interceptor: `${TX}.interceptor.TransactionInterceptor`,
  proxy: `${TX}.interceptor.TransactionProxyFactoryBean`,
  template: `${TX}.support.TransactionTemplate`,
  decoratorSource: `${TX}.annotation.AnnotationTransactionAttributeSource`,
  listeners: `${TX}.event.TransactionalEventListenerFactory`,
};
