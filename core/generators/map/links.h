/* What lattice.c and links.c ask of each other. */
#pragma once

#include "core/generators/map/lattice.h"

/* Sets the lines alone. */
void lw_lattice_divide(lw_lattice *lattice, const lw_wall_genes *genes);

/* Links lots whose blocks are merged. */
void lw_lattice_link(lw_lattice *lattice);
