import { z } from 'zod';
import { idSchema } from '../../classroom/core/values.ts';
import { STREAMS, type Stream } from '../operations/streams.ts';
import { toClientError } from './errors.ts';
import { parseArgs, type Field } from './fields.ts';

/** A generator that is waiting cannot be returned from, so returning aborts its wait first. */
function endable<Value>(
  events: AsyncGenerator<Value>,
  end: () => void,
  hide: (error: unknown) => Error,
): AsyncIterableIterator<Value> {
  return {
    async next() {
      const result = await events.next().catch((error: unknown) => {
        end();
        throw hide(error);
      });
      if (result.done) {
        end();
      }
      return result;
    },
    return() {
      end();
      return events.return(undefined);
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

function subscription({ summary, argument, event, follow }: Stream): Field<unknown> {
  const schema = z.object({ [argument]: idSchema });
  return (types, name) => ({
    description: `${summary}.`,
    type: types.output(event, name),
    args: types.args(schema.shape, name),
    resolve: (value) => value,
    async subscribe(_, args, { requester, closed }) {
      const ending = new AbortController();
      const signal = AbortSignal.any(closed ? [ending.signal, closed] : [ending.signal]);
      const hide = (error: unknown): Error => toClientError(error, requester.request);
      try {
        const context = await requester.context();
        const events = await follow(
          { context, renew: () => requester.renew(), signal },
          parseArgs(schema, args)[argument] ?? '',
        );
        return endable(events, () => ending.abort(), hide);
      } catch (error) {
        ending.abort();
        throw hide(error);
      }
    },
  });
}

export const subscriptions = Object.fromEntries(
  Object.entries(STREAMS).map(([name, stream]) => [name, subscription(stream)]),
);
