#include <stdio.h>
#include <stdlib.h>

#include "exercise.h"
#include "pointerlab.h"

/* Right answers grow at different moments, but all of them within this many appends. */
#define MOST_APPENDS 20000
#define MOST_ALLOCATIONS 100

/* The paths here run along a line, so the first x says what every point should be. */
static struct point point_at(int first, size_t index)
{
    return (struct point){first + (int)index, 10 * (first + (int)index)};
}

static void describe_appends(int first, size_t count)
{
    pl_input("append %zu points: (%d, %d), (%d, %d) and so on", count, first, 10 * first, first + 1,
             10 * (first + 1));
}

static void observe_point(const char *label, struct point point)
{
    pl_observe_ints(label, (int[]){point.x, point.y}, 2);
}

static int append_next(struct path *path, int first, size_t index)
{
    struct point point = point_at(first, index);
    return path_append(path, &point);
}

/* Appends the points from start up to end, and returns whether all went in. */
static bool extend(struct path *path, int first, size_t start, size_t end)
{
    int status = 0;
    for (size_t index = start; index < end && status == 0; index++) {
        status = append_next(path, first, index);
    }
    pl_observe_int("what path_append returns", status);
    pl_observe_bool("path.capacity is at least path.length", path->capacity >= path->length);
    return status == 0;
}

/* Returns whether the path is the first count points of the line. */
static bool observe_line(const char *label, const struct path *path, int first, size_t count)
{
    if (path->length != count) {
        pl_observe(label, "path.length is %zu, not %zu", path->length, count);
        return false;
    }
    if (count > 0 && path->points == NULL) {
        pl_observe(label, "path.points is NULL");
        return false;
    }
    for (size_t index = 0; index < count; index++) {
        struct point stored = path->points[index];
        struct point given = point_at(first, index);
        if (stored.x != given.x || stored.y != given.y) {
            pl_observe(label, "path.points[%zu] is (%d, %d), not (%d, %d)", index, stored.x,
                       stored.y, given.x, given.y);
            return false;
        }
    }
    pl_observe(label, "every point that was appended, in order");
    return true;
}

static void append_and_list(struct path *path, int first, size_t count)
{
    describe_appends(first, count);
    if (!extend(path, first, 0, count)) {
        return;
    }
    pl_observe_size("path.length", path->length);
    pl_observe("path.points", "%s", path->points == NULL ? "NULL" : "not NULL");
    for (size_t index = 0; index < count && path->points != NULL; index++) {
        char label[48];
        snprintf(label, sizeof label, "path.points[%zu]", index);
        observe_point(label, path->points[index]);
    }
}

static void count_allocations(int first, size_t count)
{
    struct path path = {NULL, 0, 0};
    size_t before = pl_allocation_count();
    size_t length = 0;
    describe_appends(first, count);
    while (length < count && pl_allocation_count() - before <= MOST_ALLOCATIONS &&
           append_next(&path, first, length) == 0) {
        length++;
    }
    if (pl_allocation_count() - before > MOST_ALLOCATIONS) {
        pl_observe("allocations", "over %d after only %zu appends", MOST_ALLOCATIONS, length);
    } else {
        pl_observe("allocations", "at most %d", MOST_ALLOCATIONS);
        observe_line("what the path holds", &path, first, count);
    }
    path_free(&path);
}

/* A large fixed step stays under the allocation limit, but cannot keep up with a path this long. */
static void grow_a_full_path(size_t count)
{
    struct path path = {calloc(count, sizeof *path.points), count, count};
    struct point point = {pl_random(1, 99), pl_random(1, 99)};
    pl_input("append (%d, %d) to a path whose length and capacity are both %zu", point.x, point.y,
             count);
    int status = path_append(&path, &point);
    pl_observe_int("what path_append returns", status);
    pl_observe_size("path.length", path.length);
    /* A fifth and not a quarter, to leave room for rounding. */
    if (path.capacity >= count + count / 5) {
        pl_observe("path.capacity", "at least 1.25 times what it was");
        observe_point("the last point", path.points[count]);
    } else {
        pl_observe("path.capacity", "%zu", path.capacity);
    }
    path_free(&path);
}

/* Appends until the path next allocates, and fails that. Returns whether the path survived. */
static bool fail_next_growth(struct path *path, int first)
{
    struct path before = *path;
    bool failed = false;
    int status = 0;
    for (int appends = 0; appends < MOST_APPENDS && !failed && status == 0; appends++) {
        before = *path;
        pl_fail_allocation(1);
        status = append_next(path, first, path->length);
        failed = pl_restore_allocation();
    }
    pl_observe_bool("path_append asks for memory when the path is full", failed);
    pl_observe_int("what path_append returns when it gets none", status);
    if (path->capacity != before.capacity) {
        pl_observe("path.capacity after the failure", "changed from %zu to %zu", before.capacity,
                   path->capacity);
        return false;
    }
    pl_observe("path.capacity after the failure", "unchanged");
    return observe_line("what the path holds after the failure", path, first, before.length);
}

static bool fail_and_carry_on(struct path *path, int first)
{
    pl_input("keep appending, and make the next allocation fail");
    if (!fail_next_growth(path, first)) {
        return false;
    }
    size_t length = path->length;
    pl_input("append 3 more points, with memory to spare");
    return extend(path, first, length, length + 3) &&
           observe_line("what the path holds at the end", path, first, length + 3);
}

static void append_own_point(int first, size_t count, size_t index)
{
    struct path path = {NULL, 0, 0};
    describe_appends(first, count);
    if (extend(&path, first, 0, count) &&
        observe_line("what the path holds", &path, first, count)) {
        pl_input("path_append(&path, &path.points[%zu]), until the path has to grow", index);
        size_t before = pl_allocation_count();
        int status = 0;
        while (count < MOST_APPENDS && status == 0 && pl_allocation_count() == before) {
            status = path_append(&path, &path.points[index]);
            count++;
        }
        pl_observe_int("what path_append returns", status);
        pl_observe_bool("path.length counts every append", path.length == count);
        if (status == 0 && path.length == count) {
            observe_point("the last point", path.points[count - 1]);
        }
    }
    path_free(&path);
}

static bool free_and_observe(struct path *path)
{
    pl_input("path_free(&path)");
    path_free(path);
    pl_observe("path.points after path_free", "%s", path->points == NULL ? "NULL" : "not NULL");
    pl_observe_size("path.length after path_free", path->length);
    pl_observe_size("path.capacity after path_free", path->capacity);
    return path->points == NULL && path->length == 0 && path->capacity == 0;
}

CASE("twenty points", .weight = 2)
{
    struct path path = {NULL, 0, 0};
    append_and_list(&path, pl_random(1, 9), 20);
    path_free(&path);
}

CASE("ten thousand points",
     .note = "10000 appends may use at most 100 allocations, so multiply the capacity to grow.")
{
    count_allocations(1, 10000);
}

CASE("a long path is full",
     .note = "The longer a path is, the more room it must gain when it grows.")
{
    grow_a_full_path(100000);
}

CASE("growing fails", .weight = 2,
     .note = "After a failed allocation, the points, length and capacity must be as they were.")
{
    struct path path = {NULL, 0, 0};
    describe_appends(1, 5);
    if (extend(&path, 1, 0, 5)) {
        fail_and_carry_on(&path, 1);
    }
    path_free(&path);
}

CASE("appending one of its own points",
     .note = "The point to append is inside the path's own block, and growing can move that block.")
{
    append_own_point(pl_random(1, 9), 3, 0);
}

CASE("freeing and starting again",
     .note = "path_free must leave {NULL, 0, 0}, and must accept a path that is already empty.")
{
    struct path path = {NULL, 0, 0};
    append_and_list(&path, 1, 2);
    if (free_and_observe(&path) && free_and_observe(&path)) {
        append_and_list(&path, 7, 3);
        path_free(&path);
    }
}

HIDDEN_CASE("two paths at once")
{
    struct path paths[2] = {{NULL, 0, 0}, {NULL, 0, 0}};
    int firsts[2] = {pl_random(-900, -100), pl_random(1000, 9000)};
    size_t step = pl_random(150, 250);
    for (size_t turn = 0; turn < 12; turn++) {
        extend(&paths[turn % 2], firsts[turn % 2], turn / 2 * step, (turn / 2 + 1) * step);
    }
    for (size_t which = 0; which < 2; which++) {
        if (observe_line("what the path holds", &paths[which], firsts[which], 6 * step)) {
            observe_point("the last point", paths[which].points[6 * step - 1]);
        }
        path_free(&paths[which]);
    }
}

HIDDEN_CASE("the first allocation fails, and a later one")
{
    struct path path = {NULL, 0, 0};
    int first = pl_random(-500, 500);
    if (fail_and_carry_on(&path, first) && extend(&path, first, path.length, pl_random(100, 300))) {
        fail_and_carry_on(&path, first);
    }
    path_free(&path);
}

HIDDEN_CASE("appending a point from its own middle")
{
    int first = pl_random(-500, 500);
    size_t count = pl_random(40, 90);
    append_own_point(first, count, pl_random(10, 39));
}
