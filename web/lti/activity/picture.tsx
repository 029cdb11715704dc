// The memory of the first visible case that failed, at the moment it went wrong.
import { useState, type JSX } from 'react';
import { jsonOf, messageOf, send, type Session } from './api.ts';
import { Problem } from './text.tsx';

interface Drawn {
  case: string;
  picture: { svg: string; text: string } | null;
}

const DRAW = `mutation ($id: ID!) {
  traceSubmission(id: $id, wait: 100) { case picture { svg text } }
}`;

async function draw(session: Session, id: string): Promise<Drawn> {
  const { data, errors } = await jsonOf<{
    data?: { traceSubmission: Drawn | null };
    errors?: { message: string }[];
  }>(send(session, '/../graphql', { query: DRAW, variables: { id } }));
  if (!data?.traceSubmission?.picture) {
    throw new Error(errors?.[0]?.message ?? 'The picture is not ready. Try again shortly.');
  }
  return data.traceSubmission;
}

export function MemoryPicture({
  session,
  submissionId,
}: {
  session: Session;
  submissionId: string;
}): JSX.Element {
  const [state, setState] = useState<{ isBusy?: true; drawn?: Drawn; problem?: string }>({});
  const { isBusy, drawn, problem } = state;
  function ask(): void {
    setState({ isBusy: true });
    draw(session, submissionId).then(
      (result) => setState({ drawn: result }),
      (error: unknown) => setState({ problem: messageOf(error) }),
    );
  }

  if (!drawn?.picture) {
    return (
      <>
        <p>
          <button disabled={isBusy} onClick={ask}>
            {isBusy ? 'Drawing…' : 'Draw the memory'}
          </button>
        </p>
        <Problem text={problem} />
      </>
    );
  }
  return (
    <figure>
      <img
        src={`data:image/svg+xml,${encodeURIComponent(drawn.picture.svg)}`}
        alt={drawn.picture.text}
      />
      <figcaption className="quiet">Your program's memory in the case "{drawn.case}"</figcaption>
    </figure>
  );
}
