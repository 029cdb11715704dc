import { expect, test } from 'vitest';
import { hasRoom } from './search-room.ts';

test.each([
  { concurrency: 1, grades: 0, usual: 1, overdue: 1 },
  { concurrency: 1, grades: 1, usual: 0, overdue: 0 },
  { concurrency: 2, grades: 0, usual: 1, overdue: 1 },
  { concurrency: 2, grades: 1, usual: 0, overdue: 1 },
  { concurrency: 2, grades: 2, usual: 0, overdue: 0 },
  { concurrency: 8, grades: 3, usual: 2, overdue: 4 },
])(
  '$concurrency slots with $grades grades have room for $usual searches, or $overdue that are overdue',
  ({ usual, overdue, ...load }) => {
    const most = (isOverdue: boolean) =>
      [0, 1, 2, 3, 4, 5].find((searches) => !hasRoom({ ...load, searches }, { isOverdue }));
    expect([most(false), most(true)]).toEqual([usual, overdue]);
  },
);
