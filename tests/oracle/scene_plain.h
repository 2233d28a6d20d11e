/* Scenes, cell by cell: the plain form of the kernel, and the checker of the guarantees. It reads
 * documents, and shares no code with the generator. */
#pragma once

#include "tests/support/testing.h"

typedef struct plain_scene {
    int width;
    int height;
    const char *rows[256];
} plain_scene;

plain_scene plain_scene_of(const json_t *rows);

int plain_count(const plain_scene *scene, char tile);

/* Of the shortest walk from P to E, by way of any K; or -1. */
int plain_route_steps(const plain_scene *scene, bool avoids_hazards);

/* One of the ten criteria that do not depend on which shortest route is taken. */
double plain_criterion(const plain_scene *scene, const char *name, bool safe_route);

/* The first thing wrong with a scene's document, or NULL. */
const char *scene_fault(const json_t *document);
