file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/cli/main.c$")
add_library(lw_server STATIC ${sources})
lw_embed(lw_server LW_DASHBOARD_FILES ${CMAKE_CURRENT_SOURCE_DIR}/dashboard/web *)
lw_embed(lw_server LW_REDIS_SCRIPT_FILES ${CMAKE_CURRENT_SOURCE_DIR}/store/redis/lua *.lua)

find_package(Threads REQUIRED)
pkg_check_modules(SERVER_LIBRARIES REQUIRED IMPORTED_TARGET
                  libmicrohttpd>=0.9.75 libuv>=1.44 sqlite3>=3.37 inih hiredis>=0.14 zlib)
target_link_libraries(lw_server PUBLIC lw_proto PkgConfig::SERVER_LIBRARIES Threads::Threads)

add_executable(levelwright cli/main.c)
target_link_libraries(levelwright PRIVATE lw_server)
