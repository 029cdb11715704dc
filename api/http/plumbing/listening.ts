import type { FastifyInstance } from 'fastify';

/** Returns the address. `flag` is the option that chose the port. */
export function listen(
  app: FastifyInstance,
  { host, port }: { host: string; port: number },
  flag: string,
): Promise<string> {
  return app.listen({ host, port }).catch((cause: unknown) => {
    const advice = `Choose another with ${flag}.`;
    throw new Error(`Cannot listen on port ${port} of ${host}. ${advice}`, { cause });
  });
}
