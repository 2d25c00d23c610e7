// The omm front end.

#pragma once

#include "driver/Language.h"

namespace toolc::omm {

const Language &language();

} // namespace toolc::omm
