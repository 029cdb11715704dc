// The host's half of the wire format that supervisor/frame.h describes.

export type Field = readonly [name: string, value: Buffer | string | number];
export type Frame = Map<string, Buffer>;

const LARGEST_FRAME_BYTES = 160 * 1024 * 1024;
const NUL = Buffer.of(0);

function lengthHeader(length: number): Buffer {
  const header = Buffer.alloc(4);
  header.writeUInt32BE(length);
  return header;
}

/** Fields can also be the value of another. */
export function encodeFields(fields: readonly Field[]): Buffer {
  const parts = fields.flatMap(([name, value]) => {
    const bytes = Buffer.isBuffer(value) ? value : Buffer.from(String(value));
    return [Buffer.from(name), NUL, lengthHeader(bytes.length), bytes, NUL];
  });
  return Buffer.concat(parts);
}

export function encodeFrame(fields: readonly Field[]): Buffer {
  const body = encodeFields(fields);
  return Buffer.concat([lengthHeader(body.length), body]);
}

export function decodeFields(body: Buffer): Frame {
  const frame: Frame = new Map();
  let offset = 0;
  while (offset < body.length) {
    const nameEnd = body.indexOf(0, offset);
    const start = nameEnd + 5;
    const end =
      nameEnd < 0 || start > body.length ? Infinity : start + body.readUInt32BE(start - 4);
    if (end >= body.length) {
      throw new Error('The supervisor sent a malformed frame.');
    }
    frame.set(body.toString('utf8', offset, nameEnd), body.subarray(start, end));
    offset = end + 1;
  }
  return frame;
}

/** Yields each whole frame of a stream, and stops when the stream does. */
export async function* decodeFrames(
  stream: AsyncIterable<Buffer> | Iterable<Buffer>,
): AsyncGenerator<Frame, void> {
  let chunks: Buffer[] = [];
  let available = 0;
  let bodyLength: number | null = null;

  for await (const chunk of stream) {
    chunks.push(chunk);
    available += chunk.length;
    while (available >= (bodyLength ?? 4)) {
      const bytes = Buffer.concat(chunks);
      const taken: number = bodyLength ?? 4;
      chunks = [bytes.subarray(taken)];
      available -= taken;
      if (bodyLength === null) {
        bodyLength = bytes.readUInt32BE();
        if (bodyLength > LARGEST_FRAME_BYTES) {
          throw new Error(`The supervisor sent a frame of ${bodyLength} bytes.`);
        }
      } else {
        bodyLength = null;
        yield decodeFields(bytes.subarray(0, taken));
      }
    }
  }
}
