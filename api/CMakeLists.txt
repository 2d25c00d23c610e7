add_library(libtoolc SHARED)
toolc_sources(libtoolc
  SOURCES Context.cpp Mathexpr.cpp Omm.cpp Plans.cpp Program.cpp Report.cpp Values.cpp
  PRIVATE_DEPENDS toolc_driver toolc_checked_allocation)
set_target_properties(libtoolc PROPERTIES
  OUTPUT_NAME toolc EXPORT_NAME toolc VERSION ${PROJECT_VERSION} SOVERSION 0
  LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
target_include_directories(libtoolc INTERFACE
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/api/include>" $<INSTALL_INTERFACE:include>)

# It exports what the header declares and nothing else, so that a host may hold
# another LLVM. Its signal handler must stay mapped.
set(header "${PROJECT_SOURCE_DIR}/api/include/toolc/toolc.h")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${header}")
file(READ "${header}" text)
string(REGEX MATCHALL "toolc_[a-z_]+\\(" exports "${text}")
list(TRANSFORM exports REPLACE "\\(" "")
list(REMOVE_ITEM exports toolc_batch toolc_callback toolc_formula)
set(script "${CMAKE_CURRENT_BINARY_DIR}/exports.map")
file(CONFIGURE OUTPUT "${script}" CONTENT "{ global: @exports@; local: *; };\n" @ONLY)
target_link_options(libtoolc PRIVATE "LINKER:--version-script=${script}" LINKER:-z,nodelete)
set_property(TARGET libtoolc APPEND PROPERTY LINK_DEPENDS "${script}")

install(TARGETS libtoolc EXPORT toolc LIBRARY DESTINATION lib)
install(DIRECTORY include/toolc DESTINATION include)
