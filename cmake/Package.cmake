# What lets other builds find an installed toolc, and the Debian package.

include(CMakePackageConfigHelpers)
install(EXPORT toolc NAMESPACE toolc:: FILE toolcConfig.cmake DESTINATION lib/cmake/toolc)
write_basic_package_version_file(toolcConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${PROJECT_BINARY_DIR}/toolcConfigVersion.cmake" DESTINATION lib/cmake/toolc)
configure_file(cmake/toolc.pc.in toolc.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/toolc.pc" DESTINATION lib/pkgconfig)
install(FILES README.md CONTRIBUTING.md DESTINATION share/doc/toolc)
install(DIRECTORY docs examples DESTINATION share/doc/toolc)

# Several licences ask that their notice go with a binary. Each row of the page ends in the
# Debian packages that hold the notices.
file(STRINGS docs/licences.md rows REGEX "^\\|.*-dev` \\|$")
string(REGEX MATCHALL "[a-z0-9.+-]+-dev" packages "${rows}")
foreach(package IN LISTS packages ITEMS fonts-lmodern)
  file(REAL_PATH "/usr/share/doc/${package}/copyright" notice)
  install(FILES "${notice}" DESTINATION share/doc/toolc/licences RENAME ${package}.txt OPTIONAL)
endforeach()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS docs/licences.md)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The toolc project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE zstd)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# `toolc build` runs these linkers, and its programs link these libraries.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "clang-22, lld-22, libc6-dev, libstdc++-12-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "chromium, gcc-aarch64-linux-gnu, libc6-dev-arm64-cross")
include(CPack)
