#include "tools/toolc/table/TableFlags.h"

#include "driver/Languages.h"
#include "tools/toolc/Formats.h"

#include "llvm/Support/Threading.h"

namespace toolc::table {

void TableFlags::declare(Flags &flags) {
  flags.add("-o,--output", "OUT.csv", output,
            "Write here, not to the standard output");
  flags.add("--delimiter", "CHAR", delimiter,
            "What separates cells: `,`, `;`, `|` or `tab`",
            {",", ";", "|", "tab", "\t", "\\t", "comma", "semicolon"});
  flags.add("--decimal", "MARK", decimal, "The decimal mark: `.` or `,`",
            {".", ",", "point", "dot", "comma"});
  flags.add("--threads", "N", threads, 1, 256,
            "How many threads; one for each core by default");
}

static std::optional<char> characterOf(const std::optional<std::string> &name) {
  if (!name)
    return std::nullopt;
  if (name->size() == 1)
    return name->front();
  if (name == "point" || name == "dot")
    return '.';
  return name == "comma" ? ',' : name == "semicolon" ? ';' : '\t';
}

Overrides TableFlags::overrides() const {
  return {characterOf(delimiter), characterOf(decimal)};
}

bool TableFlags::checkExtension(Diagnostics &diagnostics) const {
  return requireFormat(*output, {"csv", "tsv"},
                       "the results are CSV, which a spreadsheet opens; end "
                       "the name in `.csv`",
                       diagnostics);
}

Dialect TableFlags::outputDialect(Dialect usual) const {
  if (extensionOf(*output) == "tsv")
    usual.separator = '\t';
  return usual;
}

unsigned TableFlags::threadCount() const {
  return threads.value_or(llvm::hardware_concurrency().compute_thread_count());
}

} // namespace toolc::table
