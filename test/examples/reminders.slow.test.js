import { expect } from 'chai';
import { join } from 'node:path';
import { beanwire, ROOT } from '../support/app.js';

const FILE = join(ROOT, 'examples', 'reminders', 'beans.xml');

describe('the reminders example', () => {
  it("sends what its scanned service finds through the file's channel", async () => {
    const { status, stdout } = await beanwire(['run', FILE, '--set', 'loan.days=7', '--set', 'sender=desk']);
    expect([status, ...stdout.trim().split('\n')]).to.eql([
      0,
      'desk to reader-1: "Emma" is 23 days overdue',
      'desk to reader-2: "Ulysses" is 3 days overdue',
      'reminders sent: 2',
    ]);
  });

  it('is valid, with and without its classes', async () => {
    expect((await beanwire(['validate', '--strict', FILE])).status).to.equal(0);
    expect((await beanwire(['validate', '--strict', '--no-classes', FILE])).status).to.equal(0);
  });

  it('has its scanned beans explained, with their lines in the source', async () => {
    const { stdout } = await beanwire(['explain', 'reminders', FILE]);
    expect(stdout).to.match(/argument channel +→ channel\b/);
    expect(stdout).to.match(/field allowedDays +"21".*reminders\.ts:7/);
  });
});
