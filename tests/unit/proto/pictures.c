#include "tests/oracle/scene_plain.h"
#include "tests/support/levels.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

typedef struct image {
    int width;
    int height;
    const uint8_t *grey;
} image;

static image grey_image_of(const json_t *document)
{
    size_t length = 0;
    const char *bytes = export_of(document, "png", &length);
    png_image png = {.version = PNG_IMAGE_VERSION};
    ck_assert(png_image_begin_read_from_memory(&png, bytes, length));
    png.format = PNG_FORMAT_GRAY;
    uint8_t *grey = scratch((size_t)png.width * png.height);
    ck_assert(png_image_finish_read(&png, NULL, grey, 0, NULL));
    return (image){(int)png.width, (int)png.height, grey};
}

static double difference(const image *picture, int side, int a, int b)
{
    int columns = picture->width / side;
    double total = 0;
    for (int y = 0; y < side; y++) {
        for (int x = 0; x < side; x++) {
            total += abs(
                picture->grey[(a / columns * side + y) * picture->width + a % columns * side + x] -
                picture->grey[(b / columns * side + y) * picture->width + b % columns * side + x]);
        }
    }
    return total / (side * side);
}

/* What holds with no colour at all holds for every kind of colour blindness. */
TEST(different_tiles_differ_in_grey)
{
    json_t *document = level_for("{'seed': 3, 'constraints': {'key': true}}");
    plain_scene scene = plain_scene_of(at(document, "level.rows"));
    image picture = grey_image_of(document);
    ck_assert(picture.width == 16 * 32 && picture.height == 16 * 32);
    for (int a = 0; a < 256; a++) {
        for (int b = 0; b < a; b++) {
            char first = scene.rows[a / 16][a % 16];
            char second = scene.rows[b / 16][b % 16];
            REQUIRE(first == second || difference(&picture, 32, a, b) > 12,
                    "%c and %c look alike: %f", first, second, difference(&picture, 32, a, b));
        }
    }
}

TEST(pictures_show_the_variants)
{
    image one = grey_image_of(level_for("{'seed': 3, 'variants': 1}"));
    image three = grey_image_of(level_for("{'seed': 3}"));
    ck_assert_mem_ne(one.grey, three.grey, (size_t)one.width * (size_t)one.height);
}

TEST(a_large_picture_has_smaller_tiles)
{
    image picture = grey_image_of(
        level_for("{'seed': 1, 'width': 128, 'height': 5, 'search': {'generations': 0}}"));
    ck_assert(picture.width == 1536 && picture.height == 60);
}

TEST(a_seed_stays_text_in_svg)
{
    const char *svg = export_of(level_for("{'seed': '</title><script>&\\u0001'}"), "svg", NULL);
    ck_assert_ptr_null(strstr(svg, "<script"));
    REQUIRE_TEXT(svg, "&#60;/title&#62;&#60;script&#62;&#38;\xef\xbf\xbd</title>");
}

TEST(txt_and_csv_are_the_rows)
{
    REQUIRE_TEXT(export_of(level_for("{'template': '#####,#P.E#,#.K$#,#!..#,#####'}"), "csv", NULL),
                 "3,3,3,3,3\n3,0,2,1,3\n3,2,6,5,3\n3,4,");
    ck_assert_str_eq(
        export_of(level_for("{'template': '#####,#P.E#,#...#,#...#,#####'}"), "TXT", NULL),
        "#####\n#P.E#\n#...#\n#...#\n#####\n");
}

TEST(the_largest_map_keeps_tiles_that_can_be_told_apart)
{
    image picture = grey_image_of(level_for("{'generator': 'map', 'preset': 'blank', 'width': 256, "
                                            "'height': 9, 'search': {'generations': 0}}"));
    ck_assert(picture.width == 256 * 12 && picture.height == 9 * 12);
}

static json_t *small_map(int seed, const char *tiles)
{
    return level_for(text("{'generator': 'map', 'seed': %d, 'width': 12, 'height': 9, 'tiles': %s}",
                          seed, tiles));
}

static const char *first_svg_id(const json_t *document)
{
    const char *id = strstr(export_of(document, "svg", NULL), " id=\"");
    return text("%.*s", (int)strcspn(id + 1, " "), id + 1);
}

static const char *image_name(const json_t *document)
{
    return text_at(parse(export_of(document, "tmj", NULL)), "tilesets.0.image");
}

TEST(tiles_share_svg_ids_and_an_image_only_if_they_look_the_same)
{
    json_t *red = small_map(1, "{'imp': {'colour': 'red'}}");
    json_t *red_again = small_map(2, "{'imp': {'colour': 'red', 'count': 2}}");
    json_t *blue = small_map(1, "{'imp': {'colour': 'blue'}}");
    ck_assert_str_eq(first_svg_id(red), first_svg_id(red_again));
    ck_assert_str_ne(first_svg_id(red), first_svg_id(blue));
    ck_assert_str_eq(image_name(red), image_name(red_again));
    ck_assert_str_ne(image_name(red), image_name(blue));
}

TEST(csv_has_the_codes_of_a_games_tiles_and_none_of_its_text)
{
    json_t *document = small_map(1, "{'=1+1,\\u0022': {'symbol': ','}}");
    const char *csv = export_of(document, "csv", NULL);
    ck_assert_uint_eq(strspn(csv, "012,\n"), (size_t)2 * 12 * 9);
    int x = int_at(document, "level.objects.0.at.0");
    int y = int_at(document, "level.objects.0.at.1");
    ck_assert_int_eq(csv[(ptrdiff_t)2 * (y * 12 + x)], '2');
}
