/* What the parts of the harness without the sanitizers ask of one another. */
#ifndef PLAIN_H
#define PLAIN_H

#include <stdbool.h>
#include <stdio.h>
#include <sys/types.h>

void strict_start(void);
void strict_note_descriptor(int descriptor, bool is_open);

void terminal_start(const char *tag);
/* Call it after each read from descriptor 0. It does nothing unless the terminal was started. */
void terminal_note_read(ssize_t length);
/* If this is the terminal's stream, which cannot be reopened, it stops marking and says so. */
bool terminal_give_up(FILE *stream);

void prints_start(const char *tag);
/* Call it before each write to descriptor 1. It does nothing unless marking was started. */
void prints_note_write(size_t size);

#endif
