# Third-party libraries. Those that toolc itself uses are linked statically:
# loading shared ones would take longer than compiling and running a plan.

find_package(LLVM 22.1 REQUIRED CONFIG)
find_package(MLIR REQUIRED CONFIG HINTS "${LLVM_LIBRARY_DIR}/cmake/mlir")
find_package(CLI11 REQUIRED CONFIG)
find_package(nlohmann_json 3 REQUIRED CONFIG)
find_package(dragonbox REQUIRED CONFIG)
find_package(Threads REQUIRED)
# Debian's own, which sees the packages that the tests need.
set(Python3_EXECUTABLE /usr/bin/python3 CACHE FILEPATH "")
find_package(Python3 REQUIRED COMPONENTS Interpreter)

# Defines the imported target `toolc::<name>`. A program gets lib<name>.a, and a
# shared library gets lib<name>.so, since the archive is not position-independent.
function(toolc_import_archive name)
  find_library(TOOLC_ARCHIVE_${name} lib${name}.a REQUIRED)
  add_library(toolc::${name} INTERFACE IMPORTED GLOBAL)
  set(is_shared "$<STREQUAL:$<TARGET_PROPERTY:TYPE>,SHARED_LIBRARY>")
  target_link_libraries(toolc::${name} INTERFACE
                        "$<IF:${is_shared},-l${name},${TOOLC_ARCHIVE_${name}}>")
endfunction()

# This archive is position-independent, and its allocations must be checked.
find_library(TOOLC_ARCHIVE_tree-sitter libtree-sitter.a REQUIRED)
add_library(toolc::tree-sitter INTERFACE IMPORTED GLOBAL)
target_link_libraries(toolc::tree-sitter INTERFACE "${TOOLC_ARCHIVE_tree-sitter}")

foreach(name utf8proc gmp gmpxx mpfr z zstd expat edit tinfo bsd md)
  toolc_import_archive(${name})
endforeach()
target_link_libraries(toolc::gmpxx INTERFACE toolc::gmp)
target_link_libraries(toolc::mpfr INTERFACE toolc::gmp)

toolc_import_archive(cmark-gfm)
toolc_import_archive(cmark-gfm-extensions)
target_link_libraries(toolc::cmark-gfm-extensions INTERFACE toolc::cmark-gfm)

# Debian's LLVMSupport asks for shared zlib, zstd and Z3; nothing here uses Z3.
set_target_properties(LLVMSupport PROPERTIES
  INTERFACE_LINK_LIBRARIES "LLVMDemangle;toolc::z;toolc::zstd;Threads::Threads;dl;m"
  INTERFACE_INCLUDE_DIRECTORIES "${LLVM_INCLUDE_DIRS}")

# Debian's MLIR archives name libLLVM.so. Give them its components instead.
set(llvm_components LLVMFrontendOpenMP LLVMTransformUtils LLVMAnalysis LLVMIRReader
    LLVMBitWriter LLVMBitReader LLVMAsmParser LLVMCore LLVMSupport)
get_property(imported DIRECTORY PROPERTY IMPORTED_TARGETS)
list(FILTER imported INCLUDE REGEX "^MLIR.")
foreach(target IN LISTS imported)
  get_target_property(links ${target} INTERFACE_LINK_LIBRARIES)
  if(links AND "LLVM" IN_LIST links)
    list(REMOVE_ITEM links LLVM)
    set_target_properties(${target} PROPERTIES
                          INTERFACE_LINK_LIBRARIES "${links};${llvm_components}")
  endif()
endforeach()
