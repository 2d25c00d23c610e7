// Compiled code names a built-in by its number, and lowered IR that one release
// printed must run in every later one. So a row keeps its number wherever in
// the tables it moves, and a new name goes at the end of this list.

#include "runtime/expr/Builtins.h"

#include <algorithm>
#include <ranges>
#include <unordered_map>
#include <vector>

namespace toolc::calc {

static constexpr std::string_view numbered =
    "+ - * / mod ^ @ of -x +x % < <= > >= == != not xor in .. {} [;] [] [:] "
    "abs sign copysign hypot fmod remainder frac sqrt cbrt nroot pow exp exp2 "
    "exp10 expm1 ln log log10 log2 logn floor ceil round trunc roundn format "
    "factorial doublefactorial binomial permutation sin cos tan sec csc cot "
    "asin acos atan atan2 sinh cosh tanh sech csch coth asinh acosh atanh "
    "deg2rad rad2deg sum product min max mean median length len any all none "
    "sort reverse unique concat flatten first last take drop slice get indexof "
    "contains count seq linspace fill repeat det trace rank rows cols norm "
    "transpose inverse identity zeros ones diag row col reshape minor cofactor "
    "range variance stddev mode percentile quartile iqr gmean hmean rms "
    "skewness kurtosis covariance correlation strlen upper lower trim ltrim "
    "rtrim substring left right charat strindexof strlastindexof strcontains "
    "startswith endswith replace strreverse strrepeat padleft padright str ord "
    "chr split join isempty bitand bitor bitxor bitnot lshift rshift urshift "
    "rotl rotr bitreverse popcount clz ctz typeof isnan isinf isfinite isint "
    "iseven isodd ispositive isnegative iszero isnumber isvector ismatrix "
    "isboolean ispercent int float todouble bool numerator denominator gcd lcm "
    "isprime iscoprime nextprime prevprime factors distinctfactors "
    "divisorcount divisorsum modpow percent topercent percentvalue percentof "
    "whatpercent percentchange addpercent subtractpercent reversepercent "
    "ratiotopercent percenttoratio percentpoints clamp lerp inverselerp remap "
    "smoothstep normalize distance distance3d manhattan approxeq compare wrap "
    "compound gamma lgamma digamma beta erf erfc map filter reduce if "
    "lastindexof adjugate zip tomatrix tovector replacefirst scan flatmap "
    "zipwith partition takewhile dropwhile sortby solve roots integrate "
    "accumulate addpct adj append approx "
    "arange ascii at bitcount boolean char cmp column concatmap corr cov dfact "
    "discount dist dist3d distinct find fpart fractional geometricmean "
    "harmonicmean ilerp includes integer inv isblank isclose isinfinite "
    "isinteger lowercase lpad markup npr nth pctchange pctdiff pctof "
    "pctratio pctvalue perm pp primefactors ratiopct replicate reversepct "
    "rootmeansquare rpad sequence shl shr strfind strrfind subpct substr "
    "tobool tofloat toint tolower tostring toupper trimleft trimright unmarkup "
    "uppercase ushr whatpct log1p +in -in +product -product in-radix "
    "not-called ";

std::span<const Builtin *const> allBuiltins() {
  static const auto all = [] {
    std::vector<const Builtin *> rows;
    for (const BuiltinFamily &family : builtinFamilies())
      for (const Builtin &row : family.builtins)
        rows.push_back(&row);
    for (const Builtin &alias : builtinAliases())
      rows.push_back(&alias);

    // Each row is put in its place, and any that has none is left at the end.
    std::unordered_map<std::string_view, size_t> numbers;
    for (auto name : std::views::split(numbered, ' '))
      numbers.emplace(std::string_view(name.begin(), name.end()),
                      numbers.size());
    std::ranges::stable_sort(rows, {}, [&](const Builtin *row) {
      auto found = numbers.find(row->name);
      return found == numbers.end() ? SIZE_MAX : found->second;
    });
    return rows;
  }();
  return all;
}

} // namespace toolc::calc
