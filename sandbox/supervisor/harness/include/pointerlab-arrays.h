/* The sanitizers see only whole objects, so they miss a library call that runs from one member of
 * a struct into the next, or from one row into the next. In their lane, <stdio.h> and <string.h>
 * come from this folder, and pass each array's size to the checks in ../sanitized/arrays.c. */
#pragma once

typedef __SIZE_TYPE__ __pointerlab_size;

/* A comma turns an array into a pointer. In a struct, a flexible array has a size: 0. */
#define __POINTERLAB_IS_ARRAY(x) (!__builtin_types_compatible_p(__typeof__(x), __typeof__(0, (x))))
#define __POINTERLAB_SIZE(x)                                                                       \
    (sizeof(struct __attribute__((packed)) {                                                       \
         char __before;                                                                            \
         __typeof__(x) __array;                                                                    \
     }) -                                                                                          \
     1)

/* Two arguments: the size of the array, or 0 if there is none to go by, and its name. It never
 * evaluates x, as taking the size of a variable-length array would. */
#define __POINTERLAB_ROOM(x)                                                                       \
    __builtin_choose_expr(__POINTERLAB_IS_ARRAY(x) && __builtin_constant_p(__POINTERLAB_SIZE(x)),  \
                          __POINTERLAB_SIZE(x), (__pointerlab_size)0),                             \
        #x
#define __POINTERLAB_TEXT(x) #x
