import { once } from 'node:events';
import { connect, createServer, type NetConnectOpts, type Socket } from 'node:net';

export interface Relay extends Disposable {
  port: number;
  /** Breaks every connection, and sends later ones to this address, or with none refuses them. */
  pointAt(target: NetConnectOpts | undefined): void;
}

/** A loopback port that passes connections on. */
export async function startRelay(first: NetConnectOpts): Promise<Relay> {
  let target: NetConnectOpts | undefined = first;
  const open = new Set<Socket>();
  const server = createServer({ noDelay: true }, (near) => {
    if (!target) {
      near.destroy();
      return;
    }
    const far = connect(target).setNoDelay();
    open.add(near);
    near.on('error', () => {}).on('close', () => (open.delete(near), far.destroy()));
    far.on('error', () => near.destroy());
    near.pipe(far).pipe(near);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const address = server.address();

  function pointAt(next: NetConnectOpts | undefined): void {
    target = next;
    open.forEach((socket) => socket.destroy());
  }
  return {
    port: typeof address === 'object' && address ? address.port : 0,
    pointAt,
    [Symbol.dispose]() {
      pointAt(undefined);
      server.close();
    },
  };
}
