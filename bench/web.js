// node bench/web.js [ROUNDS]
// Declared JSON routes, against the same routes written by hand on Fastify, and in NestJS on Fastify.
import { deepStrictEqual, match } from 'node:assert';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';

const GOAL = 0.9;
const CONNECTIONS = 50;
const REQUESTS_IN_A_ROUND = 1000;
const WARM_UP_ROUNDS = 40;
const ROUNDS = Number(process.argv[2] ?? 120);

const EMMA = { isbn: '9780141439587', title: 'Emma', year: 1815, tags: ['novel', 'classic'] };
const REQUESTS = {
  'GET /books/7?lang=de': { path: '/books/7?lang=de' },
  'POST /books': {
    path: '/books',
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(EMMA),
  },
};

async function start(name) {
  const child = fork(new URL('web/server.js', import.meta.url), [name]);
  child.on('exit', (status) => status && process.exit(status));
  const [url] = await once(child, 'message');
  const cpuTime = async () => (child.send('time'), (await once(child, 'message'))[0]);
  const open = () => connect(new URL(url).port, '127.0.0.1').setEncoding('latin1');
  const sockets = Array.from({ length: CONNECTIONS }, open);
  return { name, url, sockets, cpuTime, stop: () => (sockets.forEach((socket) => socket.destroy()), child.kill()) };
}

/** Requests for each second of the server's own processor time, which leaves out the client and other work. */
async function round({ sockets, cpuTime }, { path, method = 'GET', body = '' }) {
  const headers = body && `content-type: application/json\r\ncontent-length: ${body.length}\r\n`;
  const request = `${method} ${path} HTTP/1.1\r\nhost: bench\r\n${headers}\r\n${body}`;
  const before = await cpuTime();
  let left = REQUESTS_IN_A_ROUND;
  // A bare socket costs far less than an HTTP client. Each answer is short, and comes in one piece.
  async function send(socket) {
    while (left-- > 0) {
      socket.write(request);
      match((await once(socket, 'data'))[0], /^HTTP\/1.1 20[^]*\}$/);
    }
  }
  await Promise.all(sockets.map(send));
  return (REQUESTS_IN_A_ROUND / ((await cpuTime()) - before)) * 1e6;
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const servers = await Promise.all(['beanwire', 'fastify', 'nestjs'].map(start));
try {
  for (const [title, request] of Object.entries(REQUESTS)) {
    const [ours, ...others] = await Promise.all(
      servers.map(async ({ url }) => (await fetch(url + request.path, request)).json()),
    );
    for (const other of others) deepStrictEqual(other, ours);

    const rounds = [];
    for (let count = -WARM_UP_ROUNDS; count < ROUNDS; count++) {
      const rates = [];
      // A server's place in the order shows in its figure, so the order is turned and mirrored.
      const turned = servers.map((_, index) => (index + count + WARM_UP_ROUNDS) % servers.length);
      for (const index of count % 2 ? turned : turned.toReversed()) rates[index] = await round(servers[index], request);
      if (count >= 0) rounds.push(rates);
    }
    const [ofFastify, ofNest] = [1, 2].map((index) => median(rounds.map((rates) => rates[0] / rates[index])));
    const rates = servers.map(({ name }, index) => `${name} ${Math.round(median(rounds.map((each) => each[index])))}`);
    const verdict = ofFastify >= GOAL && ofNest > 1 ? 'met' : 'MISSED';
    console.log(`${title}: ${rates.join(', ')} requests in a second of processor time`);
    console.log(`  ${ofFastify.toFixed(2)} of Fastify's and ${ofNest.toFixed(2)} of NestJS's: the goal is ${verdict}`);
  }
} finally {
  for (const server of servers) server.stop();
}
