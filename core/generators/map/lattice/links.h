/* The links between a lattice's lots, which a style paints as corridors or tunnels. */
#pragma once

#include "core/generators/map/lattice/lattice.h"

/* Links lots whose blocks are merged. */
void lw_lattice_link(lw_lattice *lattice);

/* Whether the link from a lot to its east (0) or south (1) comes before all its images. */
bool lw_link_leads(const lw_lattice *lattice, int lot, int axis);

/* Takes away a lot and its images, if it has one link and no other lot in its block. */
void lw_lattice_prune(lw_lattice *lattice, int lot);
