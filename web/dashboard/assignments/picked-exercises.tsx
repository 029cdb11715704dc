import type { JSX } from 'react';
import { z } from 'zod/mini';
import { count } from '../../ui/format.ts';
import { Empty } from '../../ui/states.tsx';
import { Panel } from '../parts/panel.tsx';

/** The points are as typed. A draft from before there were marked points leaves those as they are. */
export const pickedSchema = z.array(
  z.object({
    slug: z.string(),
    title: z.string(),
    points: z.string(),
    markedPoints: z.optional(z.string()),
  }),
);

export type Picked = z.infer<typeof pickedSchema>[number];

const USUAL_POINTS = '10';

export function newlyPicked({ slug, title }: Omit<Picked, 'points'>): Picked {
  return { slug, title, points: USUAL_POINTS, markedPoints: '0' };
}

export interface Picking {
  picked: Picked[];
  onChange: (picked: Picked[]) => void;
}

export function PickedExercises({ picked, onChange }: Picking): JSX.Element {
  const total = picked.reduce((sum, { points }) => sum + Number(points), 0);
  return (
    <Panel
      title="In this assignment"
      note={`${count(picked.length, 'exercise')} · ${count(total, 'point')}`}
    >
      {picked.length === 0 ? (
        <Empty title="Nothing is picked yet">Tick the exercises that you want.</Empty>
      ) : (
        <ol className="bare entries picked-exercises">
          {picked.map((one, index) => (
            <li key={one.slug}>
              <span>{one.title}</span>
              <label>
                <input
                  type="number"
                  aria-label={`Points for ${one.title}`}
                  required
                  min={0}
                  max={100_000}
                  step={0.01}
                  value={one.points}
                  onChange={({ target }) =>
                    onChange(picked.with(index, { ...one, points: target.value }))
                  }
                />{' '}
                <span className="quiet">points,</span>
              </label>
              <label>
                <span className="quiet">of which</span>{' '}
                <input
                  type="number"
                  aria-label={`Marked by hand in ${one.title}`}
                  min={0}
                  max={one.points}
                  step={0.01}
                  value={one.markedPoints ?? ''}
                  onChange={({ target }) =>
                    onChange(picked.with(index, { ...one, markedPoints: target.value }))
                  }
                />{' '}
                <span className="quiet">marked by hand</span>
              </label>
              <button
                type="button"
                className="plain small"
                aria-label={`Move up ${one.title}`}
                aria-disabled={index === 0}
                onClick={() =>
                  index > 0 && onChange(picked.toSpliced(index, 1).toSpliced(index - 1, 0, one))
                }
              >
                Move up
              </button>
              <button
                type="button"
                className="plain small"
                aria-label={`Remove ${one.title}`}
                onClick={() => onChange(picked.toSpliced(index, 1))}
              >
                Remove
              </button>
            </li>
          ))}
        </ol>
      )}
    </Panel>
  );
}
