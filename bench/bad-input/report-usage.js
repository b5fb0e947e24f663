// Preloaded into the measured process, which has a fourth stream open for this.
import { writeSync } from 'node:fs';

process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));
