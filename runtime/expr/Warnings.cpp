#include "runtime/expr/Warnings.h"

#include <utility>

namespace toolc::calc {

static thread_local WarningListener *latest;

WarningListener::WarningListener(Hear hear)
    : hear(std::move(hear)), outer(std::exchange(latest, this)) {}

WarningListener::~WarningListener() { latest = outer; }

void warn(std::string_view name, const Wording &wording) {
  if (latest)
    latest->hear(name, wording);
}

} // namespace toolc::calc
