add_library(toolc_api OBJECT)
toolc_sources(toolc_api
  SOURCES Context.cpp Failures.cpp Program.cpp Values.cpp
  DEPENDS toolc_language_mathexpr toolc_language_qomn)

# It exports what the header declares and nothing else, so that a host may hold
# another LLVM. Its signal handler must stay mapped.
set(header "${PROJECT_SOURCE_DIR}/api/include/toolc/toolc.h")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${header}")
file(READ "${header}" text)
string(REGEX MATCHALL "toolc_[a-z_]+\\(" exports "${text}")
list(TRANSFORM exports REPLACE "\\(" "")
list(REMOVE_ITEM exports toolc_batch toolc_callback toolc_formula)
file(CONFIGURE OUTPUT exports.map CONTENT "{ global: @exports@; local: *; };\n" @ONLY)

# toolc_link_library(<target> <registry of languages>)
function(toolc_link_library target languages)
  set(script "${PROJECT_BINARY_DIR}/api/exports.map")
  add_library(${target} SHARED)
  target_link_libraries(${target} PRIVATE toolc_api ${languages} toolc_checked_allocation)
  target_link_options(${target} PRIVATE "LINKER:--version-script=${script}" LINKER:-z,nodelete)
  set_target_properties(${target} PROPERTIES
    OUTPUT_NAME toolc VERSION ${PROJECT_VERSION} SOVERSION 0 LINK_DEPENDS "${script}")
  target_include_directories(${target} INTERFACE
    "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/api/include>" $<INSTALL_INTERFACE:include>)
endfunction()

toolc_link_library(libtoolc toolc_languages)
set_target_properties(libtoolc PROPERTIES
  EXPORT_NAME toolc LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")

install(TARGETS libtoolc EXPORT toolc LIBRARY DESTINATION lib)
install(DIRECTORY include/toolc DESTINATION include)
