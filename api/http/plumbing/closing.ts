// How the HTTP app stops: requests under way get their answers, and no client can hold it open.
import type { Socket } from 'node:net';
import type { FastifyInstance } from 'fastify';
import type { Notifications } from '../../database/notifications.ts';

/** With a worker's 20 seconds after it, this fits the 40 that the compose file allows. */
const GRACE_MS = 10_000;

/** Node waits for every connection that is not between requests, and no longer times them out. */
export function closeInTime(app: FastifyInstance, notifications: Notifications): void {
  const sockets = new Set<Socket>();
  app.server.on('connection', (socket: Socket) => {
    sockets.add(socket);
    socket.once('close', () => sockets.delete(socket));
  });

  let closing = false;
  app.addHook('preClose', async () => {
    closing = true;
    setTimeout(() => sockets.forEach((socket) => socket.destroy()), GRACE_MS).unref();
    for (const socket of sockets) {
      // Browsers open connections in advance, and may never use them.
      if (socket.bytesRead === 0) {
        socket.destroy();
      }
    }
    // A request that is waiting for a grade gets what there is.
    await notifications.close();
  });
  app.addHook('onSend', async (_, reply) => void (closing && reply.header('connection', 'close')));
}
