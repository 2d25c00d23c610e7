toolc_language(rpn
  SOURCES Checker.cpp
  MLIR_SOURCES Host.cpp Importer.cpp Rpn.cpp)

# What an executable links with.
toolc_library(toolc_runtime_rpn SOURCES Main.cpp DEPENDS toolc_runtime_support)
toolc_runtime_archive(rpn toolc_runtime_rpn toolc_runtime_support toolc::utf8proc)
