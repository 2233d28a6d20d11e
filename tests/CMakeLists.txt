add_executable(catalogue catalogue/catalogue.c)
target_link_libraries(catalogue PRIVATE lw_core)
set(LW_RESOLVED_REQUESTS ${PROJECT_BINARY_DIR}/catalogue-requests.bin
    CACHE FILEPATH "The catalogue's JSON requests, as a build with libraries resolved them")
target_compile_definitions(catalogue PRIVATE LW_RESOLVED_REQUESTS="${LW_RESOLVED_REQUESTS}")
if(LW_CORE_ONLY)
  return()
endif()
file(GLOB shaped_games CONFIGURE_DEPENDS support/random/shapes/*.c)
add_executable(catalogue_resolve catalogue/resolve.c catalogue/drawn.c support/random/games.c
               support/random/maps.c support/random/dungeons.c support/random/random_fields.c
               ${shaped_games})
target_link_libraries(catalogue_resolve PRIVATE lw_proto)
file(GLOB pinned CONFIGURE_DEPENDS catalogue/*.txt)
add_custom_command(OUTPUT ${LW_RESOLVED_REQUESTS} DEPENDS catalogue_resolve ${pinned}
                   COMMAND catalogue_resolve ${LW_RESOLVED_REQUESTS} ${pinned})
add_custom_target(catalogue_requests DEPENDS ${LW_RESOLVED_REQUESTS})
add_dependencies(catalogue catalogue_requests)
foreach(path portable avx2 avx512)
  add_test(NAME catalogue/${path}
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/catalogue/check $<TARGET_FILE:catalogue> ${path})
endforeach()

pkg_check_modules(TEST_LIBRARIES REQUIRED IMPORTED_TARGET check libcurl)
file(GLOB_RECURSE support CONFIGURE_DEPENDS support/*.c oracle/*.c)
add_library(lw_testing OBJECT ${support})
target_link_libraries(lw_testing PUBLIC lw_server PkgConfig::TEST_LIBRARIES)
target_compile_definitions(lw_testing PUBLIC LW_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                             LW_BINARY="$<TARGET_FILE:levelwright>")
# Tests gain nothing from being optimised, and Check's macros do not pass these two warnings.
target_compile_options(lw_testing PUBLIC -O1 -Wno-pedantic -Wno-format-extra-args)

# One program a folder, and one test a file. A test is named without its subfolder.
foreach(folder unit daemon)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${folder}/*.c)
  add_executable(${folder}_tests ${files})
  target_link_libraries(${folder}_tests PRIVATE lw_testing)
  add_dependencies(${folder}_tests levelwright)
  foreach(file ${files})
    get_filename_component(name ${file} NAME_WE)
    add_test(NAME ${folder}/${name} COMMAND ${folder}_tests ${name})
  endforeach()
endforeach()

# These say so where the CPU lacks their vector path.
set_tests_properties(catalogue/avx2 catalogue/avx512 unit/vector_avx2 unit/vector_avx512
                     PROPERTIES SKIP_REGULAR_EXPRESSION "this CPU has no")

# Without LW_FUZZ the targets are only compiled, so that they cannot rot.
file(GLOB fuzzers CONFIGURE_DEPENDS fuzz/*.c)
foreach(file ${fuzzers})
  get_filename_component(name ${file} NAME_WE)
  if(LW_FUZZ)
    add_executable(fuzz_${name} ${file})
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(fuzz_${name} OBJECT ${file})
  endif()
  target_link_libraries(fuzz_${name} PRIVATE lw_server)
endforeach()

add_executable(bench_generator bench/generators/generator.c)
target_link_libraries(bench_generator PRIVATE lw_proto)
add_executable(bench_baseline bench/generators/baseline.c)
target_compile_definitions(bench_baseline PRIVATE _GNU_SOURCE)
target_link_libraries(bench_baseline PRIVATE m)
add_executable(bench_slowest bench/slowest.c bench/stopwatch.c bench/trial.c support/random/dungeons.c
               support/random/games.c support/random/heavy_games.c support/random/random_fields.c
               support/random/random_requests.c ${shaped_games})
target_link_libraries(bench_slowest PRIVATE lw_proto PkgConfig::TEST_LIBRARIES)
