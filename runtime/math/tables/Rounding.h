// Written by generate.py. Do not edit.
// clang-format off

#pragma once

#include "runtime/math/fast/Lanes.h"

namespace toolc::math {

/// The last power of ten that is a double.
constexpr int exactPowersOfTen = 22;

/// 10^-places as a numerator and a denominator, from -22 places on.
constexpr Row<2> placeTable[] = {
    {{0x1.0f0cf064dd592p+73, 0x1p+0}},
    {{0x1.b1ae4d6e2ef5p+69, 0x1p+0}},
    {{0x1.5af1d78b58c4p+66, 0x1p+0}},
    {{0x1.158e460913dp+63, 0x1p+0}},
    {{0x1.bc16d674ec8p+59, 0x1p+0}},
    {{0x1.6345785d8ap+56, 0x1p+0}},
    {{0x1.1c37937e08p+53, 0x1p+0}},
    {{0x1.c6bf52634p+49, 0x1p+0}},
    {{0x1.6bcc41e9p+46, 0x1p+0}},
    {{0x1.2309ce54p+43, 0x1p+0}},
    {{0x1.d1a94a2p+39, 0x1p+0}},
    {{0x1.74876e8p+36, 0x1p+0}},
    {{0x1.2a05f2p+33, 0x1p+0}},
    {{0x1.dcd65p+29, 0x1p+0}},
    {{0x1.7d784p+26, 0x1p+0}},
    {{0x1.312dp+23, 0x1p+0}},
    {{0x1.e848p+19, 0x1p+0}},
    {{0x1.86ap+16, 0x1p+0}},
    {{0x1.388p+13, 0x1p+0}},
    {{0x1.f4p+9, 0x1p+0}},
    {{0x1.9p+6, 0x1p+0}},
    {{0x1.4p+3, 0x1p+0}},
    {{0x1p+0, 0x1p+0}},
    {{0x1p+0, 0x1.4p+3}},
    {{0x1p+0, 0x1.9p+6}},
    {{0x1p+0, 0x1.f4p+9}},
    {{0x1p+0, 0x1.388p+13}},
    {{0x1p+0, 0x1.86ap+16}},
    {{0x1p+0, 0x1.e848p+19}},
    {{0x1p+0, 0x1.312dp+23}},
    {{0x1p+0, 0x1.7d784p+26}},
    {{0x1p+0, 0x1.dcd65p+29}},
    {{0x1p+0, 0x1.2a05f2p+33}},
    {{0x1p+0, 0x1.74876e8p+36}},
    {{0x1p+0, 0x1.d1a94a2p+39}},
    {{0x1p+0, 0x1.2309ce54p+43}},
    {{0x1p+0, 0x1.6bcc41e9p+46}},
    {{0x1p+0, 0x1.c6bf52634p+49}},
    {{0x1p+0, 0x1.1c37937e08p+53}},
    {{0x1p+0, 0x1.6345785d8ap+56}},
    {{0x1p+0, 0x1.bc16d674ec8p+59}},
    {{0x1p+0, 0x1.158e460913dp+63}},
    {{0x1p+0, 0x1.5af1d78b58c4p+66}},
    {{0x1p+0, 0x1.b1ae4d6e2ef5p+69}},
    {{0x1p+0, 0x1.0f0cf064dd592p+73}},
};

} // namespace toolc::math
