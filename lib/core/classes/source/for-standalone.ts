// Imported for its effect: see ../standalone.ts.
import { standalone } from '../standalone.js';
import { createSourceReader } from './source-reader.js';

standalone.createSourceReader = createSourceReader;
