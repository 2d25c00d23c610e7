#pragma once

namespace toolc::calc {

/// Makes GMP throw `std::bad_alloc` where it would abort, on threads that are
/// doing toolc's work. A host that has given GMP its own allocator keeps that.
/// Returns whether it took effect.
bool makeGmpThrow();

} // namespace toolc::calc
