/* SplitMix64. Stored answer keys depend on these numbers, so they must never change. */
#include "pointerlab.h"
#include "runtime.h"

static uint64_t state;

static uint64_t next(void)
{
    state += 0x9e3779b97f4a7c15;
    uint64_t mixed = state;
    mixed = (mixed ^ (mixed >> 30)) * 0xbf58476d1ce4e5b9;
    mixed = (mixed ^ (mixed >> 27)) * 0x94d049bb133111eb;
    return mixed ^ (mixed >> 31);
}

void random_seed(uint64_t seed)
{
    state = seed;
}

int pl_random(int lowest, int highest)
{
    uint64_t span = (int64_t)highest - lowest + 1;
    return (int)(lowest + (int64_t)(next() % span));
}

double pl_random_double(double lowest, double highest)
{
    double fraction = (double)(next() >> 11) / (double)(1ULL << 53);
    return lowest + fraction * (highest - lowest);
}
