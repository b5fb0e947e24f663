import { expect } from 'chai';
import { didYouMean, nearestName, NearNames } from '../../lib/core/diagnostics/near-names.js';

describe('near names', () => {
  it('are found across a missing, extra, wrong or swapped letter, and across case', () => {
    for (const slip of ['dataSorce', 'dataSourcce', 'dataSourse', 'dataSuorce', 'DATASOURCE']) {
      expect(didYouMean(slip, ['cache', 'dataSource'])).to.equal('did you mean "dataSource"?');
    }
  });

  it('are the nearest of several, and never the name itself or one that shares nothing', () => {
    expect(nearestName('orderServic', ['ordersService', 'orderService'])).to.equal('orderService');
    expect(nearestName('a', ['a', 'b'])).to.equal(undefined);
    expect(didYouMean('mailer', ['database'])).to.equal(undefined);
  });

  it('are given up for a flood of faults, but kept for those that had one', () => {
    const names = new NearNames(['mailer', ...Array(50_000).fill('a')]);
    const answers = Array.from({ length: 1000 }, (_, index) => names.nearest(`mailer${index % 100}`));
    expect([answers[0], answers[99], answers[900]]).to.deep.equal(['mailer', undefined, 'mailer']);
  });
});
