cmake_minimum_required(VERSION 3.22)
project(levelwright VERSION 1.0.0 LANGUAGES C
        DESCRIPTION "A daemon that makes game levels on demand")

option(LW_CORE_ONLY "Build only core and the seed catalogue, which need no libraries" OFF)
option(LW_TESTS "Build the tests and benchmarks" OFF)
option(LW_WERROR "Treat warnings as errors" OFF)
set(LW_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined or thread")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# A fused multiply-add rounds once where separate operations round twice, and would change levels.
add_compile_options(-ffp-contract=off -fno-math-errno)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wformat=2 -Wvla -Wundef
                    -Wstrict-prototypes -Wmissing-prototypes $<$<BOOL:${LW_WERROR}>:-Werror>)
add_compile_options(-ffile-prefix-map=${PROJECT_SOURCE_DIR}/=)
include_directories(${PROJECT_SOURCE_DIR})
if(LW_SANITIZE)
  add_compile_options(-fsanitize=${LW_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer -g)
  add_link_options(-fsanitize=${LW_SANITIZE})
endif()

add_subdirectory(core)
if(NOT LW_CORE_ONLY)
  find_package(PkgConfig REQUIRED)
  add_subdirectory(proto)
  add_subdirectory(server)
endif()
