/* Mixing genomes, for crossover and for particles. A gene is a row with its mirror image, or in the
 * noise style a cell, since single cells of two designs make neither. */
#pragma once

#include "core/generators/scene/operators/brush.h"

/* The problem's `cross`, and its `move_toward` but for the mutation. */
void lw_cross_scenes(const lw_scene_builder *builder, const lw_genome *first,
                     const lw_genome *second, lw_genome *child);
void lw_pull_scene(const lw_scene_builder *builder, lw_genome *genome, const lw_genome *own_best,
                   const lw_genome *swarm_best, const lw_pull *pull, lw_random *random);
