/* From a map's genes to its lattice. */
#pragma once

#include "core/generators/map/lattice/lattice.h"

/* Draws the lots' genes, given the others. */
void lw_lattice_randomise(lw_lattice *lattice, lw_wall_genes *genes, lw_random *random);

/* Lays the lines, the blocks and the links. */
void lw_lattice_lay(lw_lattice *lattice, const lw_wall_genes *genes);

/* The gene of the lot that holds a cell, in the lattice that was divided last. */
lw_lot_gene *lw_lattice_gene_at(const lw_lattice *lattice, lw_wall_genes *genes, lw_spot spot);
