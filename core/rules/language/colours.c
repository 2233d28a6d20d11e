#include "core/rules/language/colours.h"

#include "core/base/random.h"
#include "core/picture/palette.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Colours' own names come first, since "red_gem" is red. */
const lw_colour_words LW_COLOUR_WORDS[] = {
    {0xc8372dffU, " red ruby "},
    {LW_BLUE, " blue sapphire "},
    {LW_GREEN, " green emerald "},
    {LW_YELLOW, " yellow "},
    {LW_ORANGE, " orange amber "},
    {0x8e5bb5ffU, " purple violet "},
    {LW_PURPLE, " pink "},
    {LW_SKY, " cyan "},
    {0x8a5a34ffU, " brown "},
    {0x8b8a96ffU, " grey gray "},
    {LW_INK, " black "},
    {LW_WHITE, " white "},
    {0xe8b923ffU, " gold golden coin coins treasure chest loot "},
    {0xb9c0c9ffU, " silver iron steel "},
    {0xb87333ffU, " bronze copper brass "},
    {0x5aa7d9ffU, " water lake pond pool river sea well "},
    {0xe2571effU, " lava fire magma torch "},
    {0x4c8a4affU, " tree trees forest woods bush hedge "},
    {0xa9c77dffU, " grass meadow moss crop crops field "},
    {0xe3cd94ffU, " sand desert "},
    {0x7d7a52ffU, " swamp marsh mud bog "},
    {0xcfe8f5ffU, " ice snow "},
    {0x9b6b3fffU, " wood timber crate barrel "},
    {0x8b8a96ffU, " stone rock boulder rubble ore statue pillar "},

    /* From here on, only a `colour` is read for them. */
    {0x2a8c8cffU, " teal "},
    {0x27408bffU, " navy "},
    {0xc2399bffU, " magenta "},
    {0},
};

static bool meaning_of(const char *word, size_t length, int *best)
{
    char spaced[16] = " ";
    if (length == 0 || length + 3 > sizeof spaced)
        return false;
    for (size_t i = 0; i < length; i++)
        spaced[i + 1] = (char)tolower((unsigned char)word[i]);
    spaced[length + 1] = ' ';
    for (int i = 0; i < *best; i++) {
        if (strstr(LW_COLOUR_WORDS[i].words, spaced)) {
            *best = i;
            return true;
        }
    }
    return false;
}

bool lw_colour_in_name(const char *name, lw_colour *colour)
{
    int best = LW_COLOURS_IN_NAMES;
    while (*name) {
        /* A word ends at what is no letter, or where camel case begins the next. */
        size_t length = isalpha((unsigned char)name[0]) != 0;
        while (length > 0 && isalpha((unsigned char)name[length]) &&
               !(isupper((unsigned char)name[length]) && islower((unsigned char)name[length - 1])))
            length++;
        if (meaning_of(name, length, &best))
            *colour = LW_COLOUR_WORDS[best].colour;
        name += length > 0 ? length : 1;
    }
    return best < LW_COLOURS_IN_NAMES;
}

bool lw_colour_read(const char *text, lw_colour *colour)
{
    const char *digits = text + (text[0] == '#');
    size_t length = strspn(digits, "0123456789abcdefABCDEF");
    if (digits[length] == '\0' && (length == 3 || length == 6)) {
        lw_colour value = (lw_colour)strtoul(digits, NULL, 16);
        if (length == 3)
            value = ((value & 0xf00) << 8 | (value & 0xf0) << 4 | (value & 0xf)) * 0x11;
        *colour = value << 8 | 0xff;
        return true;
    }
    int best = LW_COUNT(LW_COLOUR_WORDS) - 1;
    if (!meaning_of(text, strlen(text), &best))
        return false;
    *colour = LW_COLOUR_WORDS[best].colour;
    return true;
}

lw_colour lw_colour_for_name(const char *name, unsigned *taken)
{
    static const lw_colour ACCENTS[] = {LW_VERMILION, LW_PURPLE,   LW_ORANGE,   LW_SKY,
                                        0x8e5bb5ffU,  0x7a9a2effU, 0xa33d5fffU, 0x2a8c8cffU};
    lw_random random = lw_random_stream(name, "colour");
    int accent = lw_random_below(&random, LW_COUNT(ACCENTS));
    *taken = *taken + 1 == 1U << LW_COUNT(ACCENTS) ? 0 : *taken;
    while (*taken >> accent & 1)
        accent = (accent + 1) % LW_COUNT(ACCENTS);
    *taken |= 1U << accent;
    return ACCENTS[accent];
}

lw_colour lw_colour_mixed(lw_colour colour, lw_colour other, int percent)
{
    lw_colour mixed = 0xff;
    for (int shift = 8; shift < 32; shift += 8) {
        int from = (int)(colour >> shift & 0xff);
        int to = (int)(other >> shift & 0xff);
        mixed |= (lw_colour)(from + (to - from) * percent / 100) << shift;
    }
    return mixed;
}

bool lw_colour_is_light(lw_colour colour)
{
    /* Luma, by the weights of ITU-R BT.601. */
    return 299 * (colour >> 24) + 587 * (colour >> 16 & 0xff) + 114 * (colour >> 8 & 0xff) > 140000;
}
