# What is installed, and the Debian package.
include(GNUInstallDirs)
configure_file(systemd/levelwright.service.in levelwright.service @ONLY)

install(TARGETS levelwright)
install(FILES ${PROJECT_SOURCE_DIR}/docs/levelwright.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/levelwright.service DESTINATION lib/systemd/system)
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/config
        DESTINATION ${CMAKE_INSTALL_DOCDIR} USE_SOURCE_PERMISSIONS PATTERN "*.1" EXCLUDE)
install(FILES copyright DESTINATION ${CMAKE_INSTALL_DOCDIR})

# What the manual links to, at the same relative paths.
install(DIRECTORY ${PROJECT_SOURCE_DIR}/proto/clients DESTINATION ${CMAKE_INSTALL_DOCDIR}/proto
        USE_SOURCE_PERMISSIONS PATTERN node_modules EXCLUDE)
install(DIRECTORY kubernetes nginx prometheus DESTINATION ${CMAKE_INSTALL_DOCDIR}/deploy)
install(FILES compose.yaml compose.cluster.yaml packages.txt
        DESTINATION ${CMAKE_INSTALL_DOCDIR}/deploy)

# Settings that are already there are someone's own, and stay.
install(CODE "
  set(folder \"${CMAKE_INSTALL_SYSCONFDIR}/levelwright\")
  if(CMAKE_INSTALL_PREFIX STREQUAL /usr)
    set(folder /etc/levelwright)
  endif()
  cmake_path(ABSOLUTE_PATH folder BASE_DIRECTORY \"\${CMAKE_INSTALL_PREFIX}\")
  if(NOT EXISTS \"\$ENV{DESTDIR}\${folder}/levelwright.conf\")
    file(INSTALL \"${PROJECT_SOURCE_DIR}/config/levelwright.conf\" DESTINATION \"\${folder}\"
         FILE_PERMISSIONS OWNER_READ OWNER_WRITE)
  endif()")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "Levelwright maintainers <maintainers@levelwright.invalid>")
set(CPACK_PACKAGE_DESCRIPTION
    "Evolves levels with a genetic algorithm, proves them playable and serves\nthem over HTTP. A request with a seed always gives the same level.")
set(CPACK_SET_DESTDIR ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION net)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS init-system-helpers)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
file(GLOB CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA debian/*)
include(CPack)
