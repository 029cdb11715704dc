// The process that apart.ts starts. It does one task, and is then ended.
import { compareAnswers, type Task } from './compare.ts';

process.once('message', (task: Task) => {
  void compareAnswers(task).then((likeness) => process.send?.(likeness));
});
