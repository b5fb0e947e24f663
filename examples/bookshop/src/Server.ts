import type { FastifyInstance } from 'fastify';

export class Server {
  readonly autoStartup = true;

  constructor(
    private readonly fastify: FastifyInstance,
    private readonly host: string,
    private readonly port: number,
  ) {}

  async start(): Promise<void> {
    console.log(`listening on ${await this.fastify.listen({ host: this.host, port: this.port })}`);
  }

  /** Lets the requests under way finish. */
  async stop(): Promise<void> {
    await this.fastify.close();
  }

  isRunning(): boolean {
    return this.fastify.server.listening;
  }
}
