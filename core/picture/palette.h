/* The colours that generators share. The accents are Okabe and Ito's, which people with any common
 * colour blindness can tell apart; shapes and lightness should still carry the meaning. */
#pragma once

#define LW_INK 0x1d1b26ffU
#define LW_SLATE 0x3a384cffU
#define LW_PAPER 0xe9e5deffU
#define LW_WHITE 0xffffffffU
#define LW_BLUE 0x0072b2ffU
#define LW_SKY 0x56b4e9ffU
#define LW_GREEN 0x009e73ffU
#define LW_YELLOW 0xf0e442ffU
#define LW_ORANGE 0xe69f00ffU
#define LW_VERMILION 0xd55e00ffU
#define LW_PURPLE 0xcc79a7ffU
#define LW_ROUTE_COLOUR 0x0072b266U
