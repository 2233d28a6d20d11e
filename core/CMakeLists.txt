file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(lw_core STATIC ${sources})
target_link_libraries(lw_core PUBLIC m)

lw_embed(lw_core LW_PLATFORMER_ROOMS ${PROJECT_SOURCE_DIR}/config platformer-rooms.txt)
lw_embed(lw_core LW_DUNGEON_ROOMS ${PROJECT_SOURCE_DIR}/config dungeon-rooms.txt)

# The vector paths, and what each may use. base/cpu.c checks for the same features.
set(paths PORTABLE)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|amd64")
  list(APPEND paths AVX2 AVX512)
endif()
set(AVX2_flags -mavx2 -mbmi2 -mpopcnt)
set(AVX512_flags ${AVX2_flags} -mavx512vl -mavx512bw -mavx512dq -mavx512vpopcntdq
                 -mprefer-vector-width=256)

# Compiles `source` once for each path, in place of once for all. See base/kernel.h.
function(add_kernel name source)
  get_target_property(others lw_core SOURCES)
  list(REMOVE_ITEM others ${CMAKE_CURRENT_SOURCE_DIR}/${source})
  set_property(TARGET lw_core PROPERTY SOURCES ${others})
  foreach(path ${paths})
    string(TOLOWER ${name}_${path} target)
    add_library(${target} OBJECT ${source})
    target_compile_definitions(${target} PRIVATE LW_KERNEL=${name}_${path})
    # Vectors pass only between inlined functions, so how a call would pass them is of no concern.
    target_compile_options(${target} PRIVATE -Wno-psabi ${${path}_flags})
    target_sources(lw_core PRIVATE $<TARGET_OBJECTS:${target}>)
  endforeach()
endfunction()

add_kernel(LW_BOARD_KERNEL board/kernel.c)
add_kernel(LW_SCENE_KERNEL generators/scene/kernel/kernel.c)
