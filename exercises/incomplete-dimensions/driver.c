#include <stdio.h>

#include "exercise.h"
#include "pointerlab.h"

#define ROUTES 3
#define SAILINGS 4

static void ask_fare(int route, int adults, int children)
{
    char call[64];
    snprintf(call, sizeof call, "group_fare(%d, %d, %d)", route, adults, children);
    pl_input("%s", call);
    pl_observe_int(call, group_fare(route, adults, children));
}

static void ask_destination(int route)
{
    char call[64];
    snprintf(call, sizeof call, "destination(%d)", route);
    pl_input("%s", call);
    pl_observe_string(call, destination(route));
}

static void ask_departures(int route)
{
    pl_input("departure_hour(%d, sailing), for sailings 0 to 3", route);
    for (int sailing = 0; sailing < SAILINGS; sailing++) {
        char call[64];
        snprintf(call, sizeof call, "departure_hour(%d, %d)", route, sailing);
        pl_observe_int(call, departure_hour(route, sailing));
    }
}

static void ask_busiest(int days, int sailings, int passengers[days][sailings])
{
    for (int day = 0; day < days; day++) {
        char label[32];
        snprintf(label, sizeof label, "passengers[%d]", day);
        pl_input_ints(label, passengers[day], sailings);
    }
    pl_input("busiest_day(%d, %d, passengers)", days, sailings);
    pl_observe_int("the busiest day", busiest_day(days, sailings, passengers));
}

CASE("fares", .note = "Each route has two fares: the adult's, then the child's.")
{
    ask_fare(0, 1, 0);
    ask_fare(1, 2, 1);
    ask_fare(2, 1, 3);
}

CASE("destinations", .note = "Each name needs room for all of its characters and a '\\0'.")
{
    for (int route = 0; route < ROUTES; route++) {
        ask_destination(route);
    }
}

CASE("every departure", .note = "There are 3 routes, and each has 4 sailings to be stored.")
{
    for (int route = 0; route < ROUTES; route++) {
        ask_departures(route);
    }
}

CASE("the busiest day",
     .note = "The length of a row differs from call to call. In a tie, the first day wins.")
{
    int winter[3][2] = {{10, 20}, {25, 15}, {5, 30}};
    ask_busiest(3, 2, winter);
    int summer[3][5] = {{9, 8, 7, 6, 5}, {1, 2, 3, 4, 50}, {20, 10, 10, 10, 10}};
    ask_busiest(3, 5, summer);
}

HIDDEN_CASE("groups on any route")
{
    for (int group = 0; group < 8; group++) {
        int route = pl_random(0, ROUTES - 1);
        int adults = pl_random(1, 30);
        ask_fare(route, adults, pl_random(0, 30));
        ask_destination(route);
        ask_departures(route);
    }
}

HIDDEN_CASE("timetables of many sizes")
{
    for (int sailings = 1; sailings <= 9; sailings += 2) {
        int days = pl_random(7, 20);
        int passengers[days][sailings];
        for (int day = 0; day < days; day++) {
            for (int sailing = 0; sailing < sailings; sailing++) {
                passengers[day][sailing] = pl_random(0, 200);
            }
        }
        ask_busiest(days, sailings, passengers);
    }
}
