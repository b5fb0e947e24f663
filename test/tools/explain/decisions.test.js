import { expect } from 'chai';
import { join } from 'node:path';
import { explain } from '../../../lib/tools/explain/explain.js';
import { folderWith } from '../../support/app.js';

const CODE = `
  export class Engine {}
  export class Code { constructor(readonly text: string) {} }
  export class Garage {
    code!: Code;
    sizes: number[] = [];
    constructor(engine: Engine, size: number, label?: string) {}
  }
  export class Pool {
    constructor(size: number);
    constructor(engine: Engine);
    constructor(user: string, token: string);
    constructor(...args: unknown[]) {}
  }
  export class Link {
    constructor(host: string, path: string);
    constructor(user: string, password: string);
    constructor(...args: unknown[]) {}
  }`;

async function definitionOf(bean, others = '') {
  const yaml = `classes: { app: ./app.ts }\nbeans:\n  engine: { class: app.Engine }\n  it: ${bean}\n  ${others}`;
  const folder = folderWith({ 'package.json': '{ "type": "module" }', 'app.ts': CODE, 'beans.yaml': yaml });
  const { definition } = await explain('it', [join(folder, 'beans.yaml')]);
  return Object.fromEntries(definition.map((entry) => [entry.label, entry]));
}

describe('explain tells', () => {
  it('how each argument found its parameter', async () => {
    const byType = await definitionOf('{ class: app.Garage, args: ["2", { $ref: engine }, { $index: 2, $value: x }] }');
    expect(byType['argument engine'].notes).to.eql(['matched by type']);
    expect(byType['argument label'].notes).to.eql(['matched by index']);
    const inOrder = await definitionOf('{ class: app.Garage, args: [{ $ref: engine }, "2"] }');
    expect(inOrder['argument size'].notes).to.eql(['converted to number', 'matched by position']);
    const named = await definitionOf('{ class: app.Garage, args: { size: 2, engine: { $ref: engine } } }');
    expect(named['argument size'].notes).to.eql(['matched by name']);
  });

  it('which overload is called, and names the arguments after it', async () => {
    const pool = await definitionOf('{ class: app.Pool, args: [{ $ref: engine }] }');
    expect(pool.overload.value).to.equal('new Pool(engine: Engine)');
    expect(pool.overload.notes).to.eql(['of 3 overloads, it alone takes the arguments']);
    expect(pool['argument engine'].bean).to.equal('engine');
  });

  it('nothing that another overload would take for a secret', async () => {
    const link = await definitionOf('{ class: app.Link, args: [ann, hunter2] }');
    expect([link['argument host'].value, link['argument path'].value]).to.eql(['"ann"', '****']);
  });

  it('which candidates autowiring passed over', async () => {
    const garage = await definitionOf(
      '{ class: app.Garage, autowire: constructor, args: { size: 1, label: x } }',
      'spare: { class: app.Engine }',
    );
    expect(garage['argument engine'].notes).to.eql([
      "autowired: of 2 of type Engine, it has the target's name",
      'passed over: spare',
    ]);
  });

  it('how a value, and each item of a list, is converted', async () => {
    const garage = await definitionOf(
      '{ class: app.Garage, args: [{ $ref: engine }, "#{1 + 1}"], properties: { code: a, sizes: ["1", 2] } }',
    );
    expect(garage['argument size'].notes).to.include('its result is converted to number, if need be');
    expect(garage['property code'].notes).to.eql(['converted to Code by a constructor that takes text']);
    expect(garage['property sizes'].children.map(({ notes = [] }) => notes)).to.eql([['converted to number'], []]);
  });

  it('of an argument that no parameter takes', async () => {
    const garage = await definitionOf('{ class: app.Garage, args: [{ $ref: engine }, 1, x, { $ref: gone }] }');
    expect(garage['argument 3'].bean).to.equal('gone');
  });
});
