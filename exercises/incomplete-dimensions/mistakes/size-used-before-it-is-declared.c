#include "exercise.h"

#define ROUTES 3

/* For each route, the adult fare and then the child fare. */
static const int fares[][2] = {{8, 4}, {12, 5}, {20, 9}};

static const char destinations[ROUTES][20] = {"North Pier", "Lighthouse Point", "Seal Island"};

static const int departures[ROUTES][4] = {
    {7, 10, 13, 16},
    {8, 11, 15, 18},
    {6, 12, 17, 21},
};

int group_fare(int route, int adults, int children)
{
    return adults * fares[route][0] + children * fares[route][1];
}

const char *destination(int route)
{
    return destinations[route];
}

int departure_hour(int route, int sailing)
{
    return departures[route][sailing];
}

static int day_total(int passengers[][sailings], int sailings, int day) // MISTAKE: undeclared-name
{
    int total = 0;
    for (int sailing = 0; sailing < sailings; sailing++) {
        total += passengers[day][sailing];
    }
    return total;
}

int busiest_day(int days, int sailings, int passengers[days][sailings])
{
    int busiest = 0;
    int most = 0;
    for (int day = 0; day < days; day++) {
        int total = day_total(passengers, sailings, day);
        if (total > most) {
            most = total;
            busiest = day;
        }
    }
    return busiest;
}
