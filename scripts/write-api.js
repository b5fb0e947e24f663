// Rewrites docs/api.txt from the built package.
import { writeFileSync } from 'node:fs';
import { readDeclarations } from '../test/support/declarations.js';
import { API_FILE, describePublicApi } from '../test/support/public-api.js';

writeFileSync(API_FILE, describePublicApi(readDeclarations()));
