// The languages that this program is linked with. CMake writes the definitions,
// from each call of `toolc_language`.

#pragma once

#include <span>

namespace toolc {

class Languages;
struct DialectPipeline;

const Languages &linkedLanguages();

/// Their dialects, for a program that needs no front end and no back end.
std::span<const DialectPipeline *const> linkedDialects();

} // namespace toolc
