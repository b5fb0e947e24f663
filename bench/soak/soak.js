// Starts the bookshop again and again on one database, loads it with writes, and ends it at a random moment.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const ROOT = join(import.meta.dirname, '../..');
const FILES = [join(ROOT, 'examples/bookshop/beans.xml'), join(import.meta.dirname, 'witness.yaml')];
const ENDINGS = ['SIGTERM', 'SIGINT', 'error'];
const CLIENTS = 16;
const SHARE_ENDED_WHILE_STARTING = 0.2;
const LONGEST_LOAD = 400;

/** The seed chooses each ending and its moment. Gives what went wrong, in words, and how much was done. */
export async function soak({ rounds, seed }) {
  const folder = mkdtempSync(join(tmpdir(), 'beanwire-soak-'));
  const result = { faults: [], answered: 0, beans: 0, whileStarting: 0 };
  const isbns = [];
  try {
    let shop = startShop(folder);
    await shop.url;
    const startTime = shop.age();
    for (let round = 0; round < rounds; round++) {
      const [when, early] = [0, 4].map(
        (at) => createHash('sha256').update(`${seed} ${round}`).digest().readUInt32BE(at) / 2 ** 32,
      );
      const ending = ENDINGS[(round + seed) % ENDINGS.length];
      const isEarly = round > 0 && early < SHARE_ENDED_WHILE_STARTING;
      const loads = Array.from({ length: CLIENTS }, (_, client) => load(shop, `${round}-${client}`, isbns));
      await (isEarly ? sleep(when * startTime) : shop.url.then(() => sleep(when * LONGEST_LOAD)));
      const wasServing = shop.isServing;
      shop.end(ending);
      const status = await shop.status;
      const { faults, beans } = readJournal(folder);
      faults.push(...(await Promise.all(loads)).flat());
      if (ending === 'error' ? status !== 1 : wasServing && status !== 0)
        faults.push(`status ${status}: ${shop.output}`);
      result.faults.push(...faults.map((fault) => `round ${round}, ${ending}: ${fault}`));
      result.beans += beans;
      result.whileStarting += wasServing ? 0 : 1;
      shop = startShop(folder);
    }
    const books = await (await fetch(`${await shop.url}/books`)).json();
    shop.end('SIGTERM');
    await shop.status;
    const stored = new Set(books.map(({ isbn }) => isbn));
    result.faults.push(
      ...isbns.filter((isbn) => !stored.delete(isbn)).map((isbn) => `${isbn} was answered and is lost`),
    );
    result.faults.push(...Array.from(stored, (isbn) => `${isbn} was stored and not answered`));
    return { ...result, answered: isbns.length };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function startShop(cwd) {
  writeFileSync(join(cwd, 'journal.txt'), '');
  const began = performance.now();
  const child = spawn(process.execPath, [join(ROOT, 'bin/beanwire.js'), 'run', ...FILES, '--set', 'server.port=0'], {
    cwd,
  });
  const shop = {
    output: '',
    isServing: false,
    age: () => performance.now() - began,
    status: once(child, 'close').then(([status, signal]) => status ?? signal),
    end: (ending) => (ending === 'error' ? child.stdin.write('throw') : child.kill(ending)),
  };
  child.stdout.resume();
  child.stderr.on('data', (text) => (shop.output += text));
  // Undefined for a shop that ended before it listened.
  shop.url = new Promise((resolve) => {
    void shop.status.then(() => resolve(undefined));
    child.stderr.on('data', () => {
      const [, url] = /listening on (\S+)\n/.exec(shop.output) ?? [];
      if (url) resolve(((shop.isServing = true), url));
    });
  });
  return shop;
}

/** Adds books until the shop no longer takes a connection. Gives the answers that were wrong. */
async function load(shop, prefix, isbns) {
  const url = await shop.url;
  for (let count = 0; url; count++) {
    const isbn = `${prefix}-${count}`;
    const init = { method: 'POST', headers: { 'content-type': 'application/json' } };
    const response = await fetch(`${url}/books`, { ...init, body: JSON.stringify([{ isbn, title: 'Emma' }]) }).catch(
      () => undefined,
    );
    // 503 is how a server that is closing says that it does not accept a request.
    if (!response || response.status === 503) break;
    const body = await response.text().catch(({ message }) => message);
    if (response.status !== 201 || !body.includes(isbn)) return [`${isbn} got ${response.status}: ${body}`];
    isbns.push(isbn);
  }
  return [];
}

function readJournal(folder) {
  const balances = new Map();
  const lines = Array.from(readFileSync(join(folder, 'journal.txt'), 'utf8').matchAll(/^(\w+) (.*)$/gm));
  for (const [, step, name] of lines) balances.set(name, (balances.get(name) ?? 0) + (step === 'destroyed' ? -1 : 1));
  const faults = [...balances].filter(([, balance]) => balance !== 0);
  return {
    faults: faults.map(([name, balance]) => `"${name}" was destroyed ${balance > 0 ? 'too seldom' : 'too often'}`),
    beans: lines.filter(([, step]) => step === 'initialised').length,
  };
}
