/* What unity-checks.c asks of unity-run.c. */
#ifndef UNITY_RUN_H
#define UNITY_RUN_H

#include "unity-checks.h"

struct assertion {
    const char *site;
    const char *message;
    /* Which element of an array is being compared, or -1. */
    long element;
    /* Words to go before the expected value, such as "more than ". */
    const char *relation;
};

/* Reports the test's first failure, and leaves the test. */
_Noreturn void unity_fail(const struct assertion *assertion, const char *expected,
                          const char *actual) PL_UNITY(fail);

#endif
