toolc_program(toolc-opt MLIR_SOURCES Main.cpp DEPENDS toolc_dialects toolc_passes MLIROptLib)
install(TARGETS toolc-opt)
