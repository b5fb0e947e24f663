// In a parallel run, mocha gives a worker only a second to exit, which is too short to remove installed packages.
// So the workers' folders go inside one that the main process removes.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export function mochaGlobalSetup() {
  process.env.TEST_SCRATCH = mkdtempSync(join(tmpdir(), 'beanwire-'));
}

export function mochaGlobalTeardown() {
  rmSync(process.env.TEST_SCRATCH, { recursive: true, force: true, maxRetries: 3 });
}
