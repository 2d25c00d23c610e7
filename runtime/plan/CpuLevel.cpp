// What a built library asks to choose among its batch functions.

#include "runtime/support/CpuLevel.h"

extern "C" int toolc_cpu_level() { return toolc::cpuLevel(); }
