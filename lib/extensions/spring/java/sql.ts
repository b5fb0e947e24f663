// The constants that files name with <util:constant>.
import { inPackage, type Twins } from './twins.js';

// prettier-ignore
const TYPES = {
  BIT: -7, TINYINT: -6, SMALLINT: 5, INTEGER: 4, BIGINT: -5, FLOAT: 6, REAL: 7, DOUBLE: 8, NUMERIC: 2, DECIMAL: 3,
  CHAR: 1, VARCHAR: 12, LONGVARCHAR: -1, NCHAR: -15, NVARCHAR: -9, DATE: 91, TIME: 92, TIMESTAMP: 93, BINARY: -2,
  VARBINARY: -3, LONGVARBINARY: -4, NULL: 0, OTHER: 1111, ARRAY: 2003, BLOB: 2004, CLOB: 2005, BOOLEAN: 16,
};

const ISOLATION_LEVELS = {
  TRANSACTION_NONE: 0,
  TRANSACTION_READ_UNCOMMITTED: 1,
  TRANSACTION_READ_COMMITTED: 2,
  TRANSACTION_REPEATABLE_READ: 4,
  TRANSACTION_SERIALIZABLE: 8,
};

export const SQL_TWINS: Twins = inPackage('java.sql', {
  Types: Object.assign(class {}, TYPES),
  Connection: Object.assign(class {}, ISOLATION_LEVELS),
});
