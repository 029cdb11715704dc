import { destination, pino, stdTimeFunctions, type Logger } from 'pino';

// Database errors carry their client, password and all, so an error is logged by named fields only.
function serialiseError(error: unknown): object {
  if (!(error instanceof Error)) {
    return {
      message: typeof error === 'object' && error && 'message' in error ? error.message : error,
    };
  }
  const { name, message, stack, cause } = error;
  return { name, message, stack, ...(cause === undefined ? {} : { cause: serialiseError(cause) }) };
}

/** JSON lines on stderr. Stdout is for people. */
export function createLog(level: string): Logger {
  return pino(
    {
      level,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: serialiseError },
    },
    destination({ dest: 2, sync: true }),
  );
}
