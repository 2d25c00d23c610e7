add_library(toolc_runtime_math STATIC Host.cpp)
target_include_directories(toolc_runtime_math PUBLIC ${PROJECT_SOURCE_DIR})
