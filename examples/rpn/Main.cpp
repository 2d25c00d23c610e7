// The `main` of an executable that is built from a formula.

#include "runtime/support/NumberText.h"
#include "runtime/support/Process.h"
#include "runtime/support/Text.h"

#include <vector>

// NOLINTBEGIN(readability-identifier-naming): these are C functions.
extern "C" double rpn_evaluate(const double *arguments);
extern "C" int64_t rpn_arity();
// NOLINTEND(readability-identifier-naming)

int main(int count, char **words) {
  using namespace toolc;
  std::vector<double> numbers;
  for (int i = 1; i < count; ++i)
    if (std::optional<double> number = parseDecimal(words[i]))
      numbers.push_back(*number);
  if (count - 1 != rpn_arity() || std::ssize(numbers) != rpn_arity()) {
    writeText(stderr, concat(words[0], ": error: give ",
                             countOf(rpn_arity(), "number"), " [usage]\n"));
    return static_cast<int>(ExitStatus::Usage);
  }
  return finishWith(words[0],
                    formatShortest(rpn_evaluate(numbers.data())) + '\n',
                    ExitStatus::Success);
}
