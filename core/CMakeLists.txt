file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/scene/kernel/")
add_library(lw_core STATIC ${sources})
target_link_libraries(lw_core PUBLIC m)

lw_embed(lw_core LW_PLATFORMER_ROOMS ${PROJECT_SOURCE_DIR}/config platformer-rooms.txt)
lw_embed(lw_core LW_DUNGEON_ROOMS ${PROJECT_SOURCE_DIR}/config dungeon-rooms.txt)

# The scene kernel, once for each vector path. base/cpu.c checks for the same features.
function(add_kernel path)
  add_library(lw_kernel_${path} OBJECT generators/scene/kernel/kernel.c)
  target_compile_definitions(lw_kernel_${path} PRIVATE LW_KERNEL=LW_KERNEL_${path})
  # Vectors pass only between inlined functions, so how a call would pass them is of no concern.
  target_compile_options(lw_kernel_${path} PRIVATE -Wno-psabi ${ARGN})
  target_sources(lw_core PRIVATE $<TARGET_OBJECTS:lw_kernel_${path}>)
endfunction()

add_kernel(PORTABLE)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|amd64")
  add_kernel(AVX2 -mavx2 -mbmi2 -mpopcnt)
  add_kernel(AVX512 -mavx2 -mbmi2 -mpopcnt -mavx512vl -mavx512bw -mavx512dq -mavx512vpopcntdq
             -mprefer-vector-width=256)
endif()
