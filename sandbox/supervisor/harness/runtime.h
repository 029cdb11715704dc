/* What the parts of the harness ask of one another. Drivers see only pointerlab.h. */
#ifndef RUNTIME_H
#define RUNTIME_H

#include <stdbool.h>
#include <stdint.h>

/* Out of the way, so that a student's first open() still returns 3. */
#define RECORDS_DESCRIPTOR 200
#define SANITIZER_DESCRIPTOR 201

/* A record is a line of tab-separated fields: the tag, its type, then its content.
 * The tag is random for each case, so blind writes to the descriptor are ignored. */
void records_open(const char *tag);
void record_begin(const char *type);
void record_field(const char *text);
void record_append(const char *text);
void record_end(void);

/* Defined in plain/ and in sanitized/, each for its own harness. */
void connect_checker(void);
/* s is for strict about leaks, t for reading as from a terminal, and p for marking prints. */
void apply_options(const char *options, const char *tag);
/* Only with the sanitizers: writes the unfinished line that a fault would lose. */
void flush_last_words(void);

/* Forks a run for each line of the file .choices, and returns only in those. */
void choices_begin(void);
/* Call it as a run ends. It does nothing unless choices_begin made the run. */
void choices_end(void);

void own_folder_enter(char digit);
/* Call it before opening a file. It does nothing unless the case is in its lane's own folder. */
void own_folder_check(const char *path);

void random_seed(uint64_t seed);

/* Loads a library, does what the task says, and returns the status to end with. */
int task_run(const char *task, const char *library_path);
_Noreturn void task_end(int status);
/* Call it before any task, so that it comes after a program's own exit handlers. */
void task_shorten_exit(void);

/* These undo the warm-up, so that a case starts with no cases and no allocations counted. */
void task_forget(void);
void allocations_forget(void);

/* Only without the sanitizers. `freeze` returns only in a process that has been thawed. */
bool is_to_be_frozen(void);
void freeze(void);

/* Does nothing outside valgrind. It calls `rehearse` for what only the harness can do. */
void warm_up(void (*rehearse)(void), bool is_thorough);

#endif
