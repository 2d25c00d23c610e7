# A language may call those that come before it.
add_subdirectory(qomn)
add_subdirectory(omm)
add_subdirectory(mathexpr)

toolc_registry(toolc)
