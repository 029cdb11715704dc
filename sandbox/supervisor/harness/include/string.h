#pragma once
#include_next <string.h>

#include "pointerlab-arrays.h"

char *__pointerlab_strcpy(void *, __pointerlab_size, const char *, char *, const char *);
char *__pointerlab_strncat(void *, __pointerlab_size, const char *, char *, const char *, size_t);
void *__pointerlab_memcpy(void *, __pointerlab_size, const char *, const char *, void *,
                          const void *, size_t);
void *__pointerlab_memset(void *, __pointerlab_size, const char *, const char *, void *, int,
                          size_t);

/* Each is handed the function to call, which may be the program's own. */
#define strcpy(to, from) __pointerlab_strcpy(strcpy, __POINTERLAB_ROOM(to), to, from)
#define strcat(to, from) __pointerlab_strcpy(strcat, __POINTERLAB_ROOM(to), to, from)
#define strncat(to, from, most) __pointerlab_strncat(strncat, __POINTERLAB_ROOM(to), to, from, most)

#define __POINTERLAB_FILL(check, call, to, from, count)                                            \
    check(call, __POINTERLAB_ROOM(to), __POINTERLAB_TEXT(count), to, from, count)
#define strncpy(...) ((char *)__POINTERLAB_FILL(__pointerlab_memcpy, strncpy, __VA_ARGS__))
#define memcpy(...) __POINTERLAB_FILL(__pointerlab_memcpy, memcpy, __VA_ARGS__)
#define memmove(...) __POINTERLAB_FILL(__pointerlab_memcpy, memmove, __VA_ARGS__)
#define memset(...) __POINTERLAB_FILL(__pointerlab_memset, memset, __VA_ARGS__)
