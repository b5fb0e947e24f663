export const CONFIG_PACKAGE = 'org.springframework.beans.factory.config';
