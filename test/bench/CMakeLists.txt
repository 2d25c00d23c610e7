# The suites build these with their peers' flags. Listed here, they get linted.
file(GLOB sources CONFIGURE_DEPENDS drivers/*.cpp twins/*.c twins/*.cpp)
add_library(toolc_bench_sources OBJECT EXCLUDE_FROM_ALL ${sources})
