#include <string.h>

#include "exercise.h"

void shift_planes(int ***planes, size_t count, size_t rows, size_t columns)
{
    /* Move each plane down by one, and leave a plane of zeros at the end. */
}
