// The elementary functions as LLVM bitcode, to link into built modules.

#pragma once

#include <string_view>

namespace toolc::math {

/// An instruction set that the functions are compiled for.
enum class Flavor { X86_64, X86_64_Avx2, X86_64_Avx512, AArch64, Wasm32 };

/// Returns a module that defines every scalar and vector symbol described in
/// Math.h and refers to nothing outside itself. All flavours use the same
/// symbol names. The AVX2 flavour needs x86-64-v3, the AVX-512 flavour
/// x86-64-v4, and the WebAssembly flavour SIMD128.
std::string_view bitcode(Flavor flavor);

} // namespace toolc::math
