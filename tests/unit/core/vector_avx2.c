#include "tests/support/testing.h"
#include "tests/support/vector_paths.h"

TEST(the_avx2_kernels_equal_their_plain_forms)
{
    require_sound_vector_path(LW_VECTOR_AVX2);
}
