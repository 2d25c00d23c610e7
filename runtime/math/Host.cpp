// Picks, among the native builds of Kernels.cpp, the one for this CPU.

#include "runtime/math/Math.h"
#include "runtime/math/Symbols.h"
#include "runtime/support/CpuLevel.h"

#define BUILDS(name) toolc_##name##_v1, toolc_##name##_v3, toolc_##name##_v4

#define DECLARE_VECTOR(name, arity, lanes)                                     \
  Vector##arity BUILDS(name##_x##lanes);

extern "C" {
using Scalar1 = double(TOOLC_MATH_SCALARS_1);
using Scalar2 = double(TOOLC_MATH_SCALARS_2);
using Vector1 = void(TOOLC_MATH_ARRAYS_1);
using Vector2 = void(TOOLC_MATH_ARRAYS_2);

#define TOOLC_MATH_FUNCTION(name, arity)                                       \
  Scalar##arity BUILDS(name);                                                  \
  TOOLC_MATH_FOR_EACH_WIDTH(DECLARE_VECTOR, name, arity)
#include "runtime/math/Functions.def"
}

template <typename Function>
static Function *pick(int level, Function *v1, Function *v3, Function *v4) {
  if (level >= 4)
    return v4;
  return level == 3 ? v3 : v1;
}

#define TOOLC_MATH_FUNCTION(name, arity)                                       \
  double toolc_##name(TOOLC_MATH_SCALARS_##arity) {                            \
    return pick(toolc::cpuLevel(), BUILDS(name))(TOOLC_MATH_OPERANDS_##arity); \
  }
#include "runtime/math/Functions.def"

void *toolc::math::findHostFunction(std::string_view symbol, int level) {
#define FIND(name)                                                             \
  if (symbol == "toolc_" #name)                                                \
    return reinterpret_cast<void *>(pick(level, BUILDS(name)));
#define FIND_VECTOR(name, arity, lanes) FIND(name##_x##lanes)
#define TOOLC_MATH_FUNCTION(name, arity)                                       \
  FIND(name) TOOLC_MATH_FOR_EACH_WIDTH(FIND_VECTOR, name, arity)
#include "runtime/math/Functions.def"
  return nullptr;
}
