double *scaled(const int *values, int count, double factor)
{
    return 0;
}
