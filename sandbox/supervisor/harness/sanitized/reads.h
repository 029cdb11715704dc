/* What arrays.c tells reads.c, once a call has returned. `place` is its file:line. */
#ifndef READS_H
#define READS_H

#include <stdbool.h>
#include <stdio.h>

/* A null stream is sscanf's text. `first` is where the first conversion stored its value. */
void note_scan(const char *place, FILE *stream, const char *format, int filled, bool is_short,
               const char *first);
/* `start` is the text that was read, or NULL if there was none. */
void note_line(const char *place, FILE *stream, const char *start);

#endif
