/* The lines that divide a lattice into lots. */
#pragma once

#include "core/generators/map/lattice/lattice.h"

/* Sets the columns, the rows and the count of lots, and nothing of the lots themselves. */
void lw_lattice_divide(lw_lattice *lattice, const lw_wall_genes *genes);
