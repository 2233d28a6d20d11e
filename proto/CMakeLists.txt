file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(lw_proto STATIC ${sources})
lw_embed(lw_proto LW_OPENAPI_FILES ${CMAKE_CURRENT_SOURCE_DIR} openapi.json)
lw_embed(lw_proto LW_PRESET_FILES ${PROJECT_SOURCE_DIR}/config/presets *.json)
target_compile_definitions(lw_proto PUBLIC _GNU_SOURCE LW_VERSION="${PROJECT_VERSION}")

pkg_check_modules(PROTO_LIBRARIES REQUIRED IMPORTED_TARGET jansson>=2.14 libsodium libpng expat
                  zlib libzstd)
target_link_libraries(lw_proto PUBLIC lw_core PkgConfig::PROTO_LIBRARIES)
