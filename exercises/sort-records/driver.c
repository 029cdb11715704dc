#include <limits.h>
#include <stdio.h>

#include "exercise.h"
#include "pointerlab.h"

#define LENGTH(array) (sizeof(array) / sizeof(array)[0])
#define TEXT_SIZE 2048

static const char *describe(char *text, const struct player *players, size_t count)
{
    size_t used = 0;
    for (size_t index = 0; index < count; index++) {
        used += snprintf(text + used, TEXT_SIZE - used, "%s{\"%.12s\", %d}", index == 0 ? "" : ", ",
                         players[index].name, players[index].score);
    }
    return text;
}

static void sort(struct player *players, size_t length, size_t count)
{
    char text[TEXT_SIZE];
    pl_input("players = %s", describe(text, players, length));
    pl_input("sort_players(players, %zu)", count);
    sort_players(players, count);
    pl_observe("players afterwards", "%s", describe(text, players, length));
}

/* Right answers agree only on the sign. */
static void compare(struct player left, struct player right)
{
    char label[128];
    snprintf(label, sizeof label, "what compare_players returns for {\"%s\", %d} and {\"%s\", %d}",
             left.name, left.score, right.name, right.score);
    int order = compare_players(&left, &right);
    pl_observe(label, "%s",
               order < 0   ? "a negative number"
               : order > 0 ? "a positive number"
                           : "0");
}

static struct player random_player(int lowest, int highest)
{
    struct player player = {.score = pl_random(lowest, highest)};
    int length = pl_random(1, 11);
    for (int index = 0; index < length; index++) {
        player.name[index] = pl_random('a', 'c');
    }
    return player;
}

CASE("different scores", .weight = 2,
     .note = "The highest score goes first, and each name stays with its score.")
{
    struct player players[] = {
        {"otter", pl_random(30, 49)}, {"badger", -5}, {"wren", pl_random(70, 99)}, {"lynx", 12}};
    sort(players, LENGTH(players), LENGTH(players));
}

CASE("equal scores", .weight = 2,
     .note = "Higher scores go first. Players with equal scores go in the order that strcmp gives "
             "their names.")
{
    int score = pl_random(10, 49);
    struct player players[] = {{"otter", score}, {"bee", score}, {"wren", 50}, {"badger", score}};
    sort(players, LENGTH(players), LENGTH(players));
}

CASE("huge scores",
     .note = "A score can be any int, and the gap between two of them may not fit in an int.")
{
    struct player players[] = {
        {"mole", -2000000000}, {"hawk", 2000000000}, {"eel", INT_MIN}, {"swift", INT_MAX}};
    sort(players, LENGTH(players), LENGTH(players));
}

CASE(
    "the comparator by itself",
    .note =
        "A comparator has three answers: negative for before, positive for after, and 0 for a tie.")
{
    pl_input("compare_players, given the addresses of two players");
    compare((struct player){"wren", 9}, (struct player){"lynx", 2});
    compare((struct player){"lynx", 2}, (struct player){"wren", 9});
    compare((struct player){"lynx", 5}, (struct player){"wren", 5});
    compare((struct player){"wren", 5}, (struct player){"lynx", 5});
    compare((struct player){"wren", 5}, (struct player){"wren", 5});
}

HIDDEN_CASE("many players")
{
    struct player players[50];
    for (size_t index = 0; index < LENGTH(players); index++) {
        players[index] = random_player(-3, 3);
    }
    sort(players, LENGTH(players), pl_random(35, 45));
}

HIDDEN_CASE("no players, one and two")
{
    struct player players[] = {random_player(-2000000000, -1500000000),
                               random_player(1500000000, 2000000000)};
    for (size_t count = 0; count <= LENGTH(players); count++) {
        sort(players, LENGTH(players), count);
    }
}
