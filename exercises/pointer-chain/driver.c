#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "exercise.h"
#include "pointerlab.h"

struct weapon {
    int range;
    int damage;
};

struct player {
    int health;
    int lives;
    int x;
    int y;
    struct weapon *weapon;
};

struct game {
    int level;
    int score;
    struct player *player;
};

static struct weapon weapon = {2, 25};
static struct player player = {100, 3, 0, 0, &weapon};
static struct game game = {1, 0, &player};

#define PLACE(member)                                                                              \
    {                                                                                              \
        &member, "&" #member                                                                       \
    }

static const char *describe(const void *address)
{
    static const struct {
        const void *address;
        const char *name;
    } places[] = {
        PLACE(game),         PLACE(game.score),    PLACE(game.player), PLACE(player),
        PLACE(player.lives), PLACE(player.x),      PLACE(player.y),    PLACE(player.weapon),
        PLACE(weapon),       PLACE(weapon.damage),
    };
    for (size_t i = 0; i < sizeof places / sizeof places[0]; i++) {
        if (address == places[i].address) {
            return places[i].name;
        }
    }
    return address == NULL ? "NULL" : "an address that is not a member of game, player or weapon";
}

static void follow(struct game *base, const size_t *offsets, size_t count, const char *path)
{
    char list[40] = "";
    char call[80];
    int length = 0;
    for (size_t i = 0; i < count; i++) {
        length += sprintf(list + length, "%s%zu", i == 0 ? "" : ", ", offsets[i]);
    }
    sprintf(call, "follow_chain(%s, {%s}, %zu)", describe(base), list, count);
    pl_input("%s, for %s", call, path);

    struct game old_game = game;
    struct player old_player = player;
    struct weapon old_weapon = weapon;
    pl_observe(call, "%s", describe(follow_chain(base, offsets, count)));
    pl_observe_bool("the structs are unchanged",
                    memcmp(&game, &old_game, sizeof game) == 0 &&
                        memcmp(&player, &old_player, sizeof player) == 0 &&
                        memcmp(&weapon, &old_weapon, sizeof weapon) == 0);
}

static const size_t to_score[] = {offsetof(struct game, score)};
static const size_t to_lives[] = {offsetof(struct game, player), offsetof(struct player, lives)};
static const size_t to_damage[] = {offsetof(struct game, player), offsetof(struct player, weapon),
                                   offsetof(struct weapon, damage)};

CASE("one offset",
     .note = "An offset counts bytes, but adding 1 to a pointer moves it by the size of what it "
             "points to. After the last offset, return the member's address without reading it.")
{
    follow(&game, to_score, 1, "game.score");
}

CASE("two offsets", .note = "Take the offsets from first to last. After each one but the last, "
                            "read the pointer that is stored there.")
{
    follow(&game, to_lives, 2, "game.player->lives");
}

CASE("three offsets", .weight = 2,
     .note = "With three offsets, there are two pointers to read on the way.")
{
    follow(&game, to_damage, 3, "game.player->weapon->damage");
}

CASE("a NULL on the way",
     .note = "Return NULL if base is NULL, or if any pointer that you read on the way is NULL.")
{
    game.player = NULL;
    follow(&game, to_damage, 3, "game.player->weapon->damage when game.player is NULL");
    follow(&game, to_lives, 2, "game.player->lives when game.player is NULL");
    game.player = &player;
    follow(NULL, to_score, 1, "no game at all");
}

CASE("no offsets",
     .note =
         "When count is 0, return base. A size_t cannot go below 0, so take care with count - 1.")
{
    follow(&game, to_score, 0, "the game itself");
}

enum { NODES = 12, SLOTS = 8 };

static void *nodes[NODES][SLOTS];

static void link_nodes(size_t *offsets, int count)
{
    memset(nodes, 0, sizeof nodes);
    for (int i = 0; i < count; i++) {
        int slot = pl_random(0, SLOTS - 1);
        offsets[i] = slot * sizeof(void *);
        nodes[i][slot] = nodes[i + 1];
    }
}

static void follow_nodes(const size_t *offsets, int count)
{
    void *result = follow_chain(nodes, offsets, count);
    pl_observe_int("how many bytes past the first node the result is, or -1 for NULL",
                   result == NULL ? -1 : (long long)((uintptr_t)result - (uintptr_t)nodes));
}

HIDDEN_CASE("a long chain that ends at any byte")
{
    size_t offsets[NODES];
    int count = pl_random(6, NODES - 1);
    link_nodes(offsets, count);
    follow_nodes(offsets, count);
    offsets[count - 1] += pl_random(1, 7);
    follow_nodes(offsets, count);
}

HIDDEN_CASE("a chain that breaks late")
{
    size_t offsets[NODES];
    int broken = pl_random(3, 7);
    link_nodes(offsets, NODES - 1);
    nodes[broken][offsets[broken] / sizeof(void *)] = NULL;
    for (int count = broken; count < NODES; count++) {
        follow_nodes(offsets, count);
    }
}
