#include "runtime/expr/builtins/Families.h"

namespace toolc::calc {

/// Each alias, and the name of its row. None may be the name of a unit.
static constexpr std::pair<std::string_view, std::string_view> aliases[] = {
    {"accumulate", "scan"},
    {"addpct", "addpercent"},
    {"adj", "adjugate"},
    {"append", "concat"},
    {"approx", "approxeq"},
    {"arange", "seq"},
    {"ascii", "ord"},
    {"at", "get"},
    {"bitcount", "popcount"},
    {"boolean", "bool"},
    {"char", "charat"},
    {"cmp", "compare"},
    {"column", "col"},
    {"concatmap", "flatmap"},
    {"corr", "correlation"},
    {"cov", "covariance"},
    {"dfact", "doublefactorial"},
    {"discount", "subtractpercent"},
    {"dist", "distance"},
    {"dist3d", "distance3d"},
    {"distinct", "unique"},
    {"find", "indexof"},
    {"fpart", "frac"},
    {"fractional", "frac"},
    {"geometricmean", "gmean"},
    {"harmonicmean", "hmean"},
    {"ilerp", "inverselerp"},
    {"includes", "contains"},
    {"integer", "int"},
    {"inv", "inverse"},
    {"isblank", "isempty"},
    {"isclose", "approxeq"},
    {"isinfinite", "isinf"},
    {"isinteger", "isint"},
    {"lowercase", "lower"},
    {"lpad", "padleft"},
    {"markup", "addpercent"},
    {"npr", "permutation"},
    {"nth", "get"},
    {"pctchange", "percentchange"},
    {"pctdiff", "percentchange"},
    {"pctof", "percentof"},
    {"pctratio", "percenttoratio"},
    {"pctvalue", "percentvalue"},
    {"perm", "permutation"},
    {"pp", "percentpoints"},
    {"primefactors", "factors"},
    {"ratiopct", "ratiotopercent"},
    {"replicate", "repeat"},
    {"reversepct", "reversepercent"},
    {"rootmeansquare", "rms"},
    {"rpad", "padright"},
    {"sequence", "seq"},
    {"shl", "lshift"},
    {"shr", "rshift"},
    {"strfind", "strindexof"},
    {"strrfind", "strlastindexof"},
    {"subpct", "subtractpercent"},
    {"substr", "substring"},
    {"tobool", "bool"},
    {"tofloat", "float"},
    {"toint", "int"},
    {"tolower", "lower"},
    {"tostring", "str"},
    {"toupper", "upper"},
    {"trimleft", "ltrim"},
    {"trimright", "rtrim"},
    {"unmarkup", "reversepercent"},
    {"uppercase", "upper"},
    {"ushr", "urshift"},
    {"whatpct", "whatpercent"},
};

std::span<const Builtin> builtinAliases() {
  static const std::vector<Builtin> copies = [] {
    std::vector<Builtin> made;
    for (const BuiltinFamily &family : builtinFamilies()) {
      for (const Builtin &row : family.builtins) {
        for (auto [alias, name] : aliases) {
          if (name != row.name)
            continue;
          Builtin &copy = made.emplace_back(row);
          copy.name = alias;
          copy.traits = yielding(row.traits);
          copy.original = &row;
        }
      }
    }
    return made;
  }();
  return copies;
}

} // namespace toolc::calc
