// The omm front end.

#pragma once

#include "languages/common/Language.h"

namespace toolc::omm {

const Language &language();

} // namespace toolc::omm
