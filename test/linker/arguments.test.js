import { expect } from 'chai';
import { failureOf, ref, start, startXml } from '../support/app.js';

class Engine {}

class Garage {
  static beanTypes = { args: { engine: Engine, size: Number, 'label?': String } };
  constructor(...args) {
    this.args = args;
  }
}

class Timing {
  static beanTypes = { args: { timeout: Number, retries: Number } };
  constructor(...args) {
    this.args = args;
  }
}

const argsOf = async (definition, options) =>
  (await start({ engine: { class: Engine }, it: definition }, options)).getBean('it').args;
const faultOf = async (definition) => (await failureOf(argsOf(definition))).diagnostics[0];

describe('constructor arguments', () => {
  it('go by name, in any order, and take the types of their parameters', async () => {
    const args = await argsOf({ class: Garage, args: { label: 7, size: '007', engine: ref('engine') } });
    expect(args).to.deep.equal([new Engine(), 7, '7']);
  });

  it('go by index, and the others fill the gaps', async () => {
    expect(await argsOf({ class: Timing, args: ['1', { $index: 0, $value: '2' }] })).to.deep.equal([2, 1]);
  });

  it('give a reference to the parameter of its type, wherever it stands', async () => {
    expect(await argsOf({ class: Garage, args: ['2', ref('engine')] })).to.deep.equal([new Engine(), 2]);
  });

  it('keep their places when one is a number and the other a placeholder', async () => {
    const args = await argsOf({ class: Timing, args: ['${timeout}', 3] }, { properties: { timeout: '500' } });
    expect(args).to.deep.equal([500, 3]);
  });

  it('are picked by type, also where they stand first', async () => {
    const args = await argsOf({ class: Garage, args: [{ $type: 'string', $value: '1' }, ref('engine'), '2'] });
    expect(args).to.deep.equal([new Engine(), 2, '1']);
  });

  it('report the parameter that has nothing', async () => {
    const fault = await faultOf({ class: Timing, args: { timeout: 1 } });
    expect(fault).to.include({ code: 'argument-count', subject: 'retries' });
  });

  it('report one too many', async () => {
    expect((await faultOf({ class: Timing, args: [1, 2, 3] })).message).to.contain('too many');
  });

  it('report a misspelt name once, with the near one', async () => {
    const { diagnostics } = await failureOf(argsOf({ class: Timing, args: { timeout: 1, retrys: 2 } }));
    expect(diagnostics).to.have.length(1);
    expect(diagnostics[0]).to.include({ code: 'unknown-argument', hint: 'did you mean "retries"?' });
  });

  it("show both places where a parent's index and a child's name mean one parameter", async () => {
    const body = `<bean id="base" abstract="true" class="Timing" c:_0="1" c:_1="2"/>
      <bean id="child" parent="base" c:timeout="3"/>`;
    const { diagnostics } = await failureOf(startXml(body, { classes: { Timing } }));
    expect(diagnostics).to.have.length(1);
    expect(diagnostics[0]).to.include({ message: 'new Timing(timeout, retries) is given "timeout" twice', line: 3 });
    expect(diagnostics[0].related[0]).to.include({ message: 'it is also given here, by the index 0', line: 2 });
  });

  it('are never bound by position when they have a name', async () => {
    expect(await faultOf({ class: WeakRef, args: { target: ref('engine') } })).to.include({ code: 'unknown-argument' });
  });

  it('keep a secret out of the error', async () => {
    const error = await failureOf(
      argsOf({ class: Timing, args: ['${db.password}', 1] }, { properties: { 'db.password': 'hunter2' } }),
    );
    expect(error.code).to.equal('type-mismatch');
    expect(error.message).not.to.contain('hunter2');
  });
});
