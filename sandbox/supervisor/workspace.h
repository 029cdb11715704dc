/* All that a job can leave behind apart from processes: files, and System V
 * shared memory and semaphores. Every job starts with none of them. */
#ifndef WORKSPACE_H
#define WORKSPACE_H

#include <stdbool.h>

#include "frame.h"

#define WORKSPACE "/tmp"

/* Writes each "file:NAME" field of the request. */
void workspace_fill(const struct buffer *request);
/* Adds each file that a "collect" field names to the reply, which must still be empty.
 * It takes only ordinary files, directly in the workspace, and follows no link. */
void workspace_collect(const struct buffer *request, struct buffer *reply);
bool workspace_is_full(void);
/* Memory that the workspace holds and that no process is charged for. */
long workspace_memory_bytes(void);
/* Returns how many shared memory segments had been left behind. */
int workspace_clear(void);

#endif
