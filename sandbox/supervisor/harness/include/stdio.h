#pragma once
#include_next <stdio.h>

#include "pointerlab-arrays.h"

/* A read says where it is, for ../sanitized/reads.c. */
#define __POINTERLAB_VALUE(x) __POINTERLAB_TEXT(x)
#define __POINTERLAB_HERE __FILE__ ":" __POINTERLAB_VALUE(__LINE__)

int __pointerlab_getchar(const char *, int (*)(void));
int __pointerlab_getc(const char *, int (*)(FILE *), FILE *);
FILE *__pointerlab_fopen(const char *, FILE *(*)(const char *, const char *), const char *,
                         const char *);
char *__pointerlab_fgets(const char *, __pointerlab_size, const char *, char *, int, FILE *);
size_t __pointerlab_fread(const char *, __pointerlab_size, const char *, const char *, void *,
                          size_t, size_t, FILE *);
int __pointerlab_sprintf(__pointerlab_size, const char *, char *, const char *, ...);
int __pointerlab_snprintf(__pointerlab_size, const char *, char *, size_t, const char *, ...);
int __pointerlab_scanf(const char *, FILE *, const char *, const char *, ...);

#define getchar() __pointerlab_getchar(__POINTERLAB_HERE, getchar)
#undef getc
#define getc(from) __pointerlab_getc(__POINTERLAB_HERE, getc, from)
#define fgetc(from) __pointerlab_getc(__POINTERLAB_HERE, fgetc, from)
#define fopen(...) __pointerlab_fopen(__POINTERLAB_HERE, fopen, __VA_ARGS__)
#define fgets(to, ...) __pointerlab_fgets(__POINTERLAB_HERE, __POINTERLAB_ROOM(to), to, __VA_ARGS__)
#define fread(to, size, count, from)                                                               \
    __pointerlab_fread(__POINTERLAB_HERE, __POINTERLAB_ROOM(to), __POINTERLAB_TEXT(size count),    \
                       to, size, count, from)
#define sprintf(to, ...) __pointerlab_sprintf(__POINTERLAB_ROOM(to), to, __VA_ARGS__)
#define snprintf(to, ...) __pointerlab_snprintf(__POINTERLAB_ROOM(to), to, __VA_ARGS__)

/* The rooms of the first six targets go between the format and the targets. */
#define __POINTERLAB_ROOMS(a, b, c, d, e, f, ...)                                                  \
    __POINTERLAB_ROOM(a), __POINTERLAB_ROOM(b), __POINTERLAB_ROOM(c), __POINTERLAB_ROOM(d),        \
        __POINTERLAB_ROOM(e), __POINTERLAB_ROOM(f)
#define __POINTERLAB_SCAN(stream, text, format, ...)                                               \
    __pointerlab_scanf(__POINTERLAB_HERE, stream, text, format,                                    \
                       __POINTERLAB_ROOMS(__VA_ARGS__ __VA_OPT__(, ) 0, 0, 0, 0, 0, 0, 0)          \
                           __VA_OPT__(, ) __VA_ARGS__)
#define scanf(...) __POINTERLAB_SCAN(stdin, 0, __VA_ARGS__)
#define fscanf(stream, ...) __POINTERLAB_SCAN(stream, 0, __VA_ARGS__)
#define sscanf(text, ...) __POINTERLAB_SCAN(0, text, __VA_ARGS__)
