#include "dialects/plan/IR/LoopChecks.h"

#include "dialects/plan/IR/Describe.h"
#include "runtime/support/Text.h"

namespace toolc::plan {

void describeLoop(SolveOp solve, std::vector<Check> &checks) {
  size_t first = checks.size();
  std::string unknown = quote(solve.getVariable());
  for (const std::string &reason : {
           concat("the first bound of ", unknown, " is not finite"),
           concat("the second bound of ", unknown, " is not finite"),
           concat("the sides' difference is not a number at this ", unknown),
           concat("no crossing: the left side minus the right has this sign "
                  "at both bounds of ",
                  unknown),
           concat("a pole: the sides grow without meeting at this ", unknown),
           concat("a jump: the sides pass each other without meeting at this ",
                  unknown),
       })
    checks.push_back({Check::Kind::Math, reason, solve.getText().str()});
  // Each check but one reports a value of the unknown.
  for (auto [i, check] : llvm::enumerate(llvm::drop_begin(checks, first)))
    if (static_cast<SolveCheck>(i) != SolveCheck::Crossing)
      check.subjectUnit = unitTextOf(solve.getLowMutable());
}

void describeLoop(SumOp sum, std::vector<Check> &checks) {
  std::string index = quote(sum.getVariable());
  for (const std::string &reason : {
           concat("the first ", index, " is not a whole number"),
           concat("the last ", index, " is not a whole number"),
           concat("more than 10^6 terms, with nested sums counted together"),
           concat(index, " passes 2^53, where doubles skip whole numbers"),
       })
    checks.push_back({Check::Kind::Math, reason, sum.getText().str()});
}

} // namespace toolc::plan
