/* Merges some of a lattice's lots into blocks, which a style paints as one room. */
#pragma once

#include "core/generators/map/lattice/lattice.h"

/* The lots have their genes, and each is a block by itself. */
void lw_lattice_merge(lw_lattice *lattice, const lw_wall_genes *genes);
