#include "learn/tsne/quadtree.h"

#include <stdbool.h>
#include <string.h>

/* Deeper down, floats no longer tell positions apart. */
enum { MOST_DEPTH = 24 };

/* Moves the positions below the cut to the front, and counts them. */
static uint32_t partition(PlanePoint *positions, uint32_t count, bool by_x, float cut) {
    uint32_t below = 0;
    for (uint32_t i = 0; i < count; i++) {
        PlanePoint position = positions[i];
        if ((by_x ? position.x : position.y) < cut) {
            positions[i] = positions[below];
            positions[below++] = position;
        }
    }
    return below;
}

static void add_quad(Quadtree *tree, PlanePoint *positions, uint32_t count, uint32_t depth) {
    if (count == 0) {
        return;
    }
    PlanePoint low = *positions;
    PlanePoint high = *positions;
    PlanePoint sum = {0};
    for (uint32_t i = 0; i < count; i++) {
        low = (PlanePoint){MIN(low.x, positions[i].x), MIN(low.y, positions[i].y)};
        high = (PlanePoint){MAX(high.x, positions[i].x), MAX(high.y, positions[i].y)};
        sum = (PlanePoint){sum.x + positions[i].x, sum.y + positions[i].y};
    }
    float mass = (float)count;
    float side = MAX(high.x - low.x, high.y - low.y);
    uint32_t index = tree->count;
    array_push(tree, (Quad){{sum.x / mass, sum.y / mass}, mass, side, 0});
    if (side > 0 && depth < MOST_DEPTH) {
        uint32_t left = partition(positions, count, true, low.x + side / 2);
        uint32_t first = partition(positions, left, false, low.y + side / 2);
        uint32_t third = partition(positions + left, count - left, false, low.y + side / 2);
        add_quad(tree, positions, first, depth + 1);
        add_quad(tree, positions + first, left - first, depth + 1);
        add_quad(tree, positions + left, third, depth + 1);
        add_quad(tree, positions + left + third, count - left - third, depth + 1);
    }
    tree->items[index].end = tree->count;
}

void quadtree_build(Quadtree *tree, const PlanePoint *positions, uint32_t count) {
    PlanePoint *copy = memory_zeroed(count + 1, sizeof(PlanePoint));
    memcpy(copy, positions, count * sizeof(PlanePoint));
    tree->count = 0;
    add_quad(tree, copy, count, 0);
    free(copy);
}

float quadtree_repel(const Quadtree *tree, PlanePoint at, float angle, PlanePoint *force) {
    float sum = 0;
    PlanePoint push = {0};
    for (uint32_t i = 0; i < tree->count;) {
        const Quad *quad = &tree->items[i];
        PlanePoint away = {at.x - quad->centre.x, at.y - quad->centre.y};
        float square = away.x * away.x + away.y * away.y;
        if (quad->end > i + 1 && quad->side * quad->side >= angle * angle * square) {
            i++;
            continue;
        }
        float q = 1 / (1 + square);
        sum += quad->mass * q;
        push.x += quad->mass * q * q * away.x;
        push.y += quad->mass * q * q * away.y;
        i = quad->end;
    }
    *force = push;
    return sum;
}
