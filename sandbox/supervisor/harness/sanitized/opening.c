/* Stands in front of the sanitizers' own fopen and freopen, as plain/streams.c does of libc's. */
#include <stdio.h>

#include "../runtime.h"

__typeof__(fopen) __interceptor_fopen;
__typeof__(freopen) __interceptor_freopen;

FILE *fopen(const char *path, const char *mode)
{
    own_folder_check(path);
    return __interceptor_fopen(path, mode);
}

FILE *freopen(const char *path, const char *mode, FILE *stream)
{
    own_folder_check(path);
    return __interceptor_freopen(path, mode, stream);
}
