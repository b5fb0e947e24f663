import { expect } from 'chai';
import { join } from 'node:path';
import { validate } from '../../../lib/index.js';
import { folderWith } from '../../support/app.js';

describe('a field that is declared with "!"', () => {
  async function unset(classes, bean = {}, options = {}) {
    const beans = { repo: { class: './shop.ts#Repo' }, orders: { class: './shop.ts#Orders', ...bean } };
    const folder = folderWith({
      'package.json': '{ "type": "module" }',
      'shop.ts': `export class Repo {}\n${classes}`,
      'beans.json': JSON.stringify({ beans }),
    });
    const findings = await validate(join(folder, 'beans.json'), options);
    return findings.map(({ severity, code, subject }) => `${severity} ${code} ${subject}`);
  }
  const ORDERS = 'export class Orders { repo!: Repo; archive?: Repo; }';

  it('is warned of where nothing sets it, whether the class is loaded or only read', async () => {
    expect(await unset(ORDERS)).to.deep.equal(['warning unset-field repo']);
    expect(await unset(ORDERS, {}, { describeClasses: true })).to.deep.equal(['warning unset-field repo']);
  });

  it('is warned of in an ancestor', async () => {
    const classes = 'class Base { repo!: Repo } export class Orders extends Base {}';
    expect(await unset(classes)).to.deep.equal(['warning unset-field repo']);
  });

  const SET_BY = {
    'a property': [ORDERS, { properties: { repo: { $ref: 'repo' } } }],
    autowiring: [ORDERS, { autowire: 'byType' }],
    'a method': ['export class Orders { repo!: Repo; start() { this.repo ??= new Repo(); } }'],
    'a subclass': ['class Base { repo!: Repo } export class Orders extends Base { repo = new Repo(); }'],
    'an ancestor that copies its argument': [
      'class Base { constructor(data?: object) { Object.assign(this, data); } } export class Orders extends Base { repo!: Repo }',
    ],
    'a decorator': ['const Column = (..._: unknown[]) => {}; export class Orders { @Column repo!: Repo }'],
  };
  for (const [what, [classes, bean]] of Object.entries(SET_BY)) {
    it(`may be set by ${what}`, async () => expect(await unset(classes, bean)).to.deep.equal([]));
  }
});
