#include "tools/toolc/ProgramFlags.h"

namespace toolc {

void ProgramFlags::declare(Flags &flags) {
  using enum LanguageOption::Scope;
  source.declareOptions(flags, Running);
  if (isMeasured)
    source.declareOptions(flags, Measuring);
  declareForms(flags, json, text);
  source.declareReading(flags);
  source.declareOptions(flags, Compiling);
  source.declareLinking(flags);
  source.declareCompiling(flags);
}

RunRequest ProgramFlags::request() const {
  RunRequest request = source.request();
  request.json = json;
  request.text = text;
  request.isMeasured = isMeasured;
  return request;
}

PreparedJob ProgramFlags::open(Compilation &compilation, Operands operands,
                               Console &console) {
  auto loaded =
      source.loadProgram(compilation, operands[0], request(), console);
  if (const auto *status = std::get_if<ExitStatus>(&loaded))
    return *status;
  return prepare(compilation, operands.subspan(1), console);
}

static bool namesFile(const std::string &word, const Languages &languages) {
  std::string extension = extensionOf(word);
  return languages.find(extension) || namesIr(extension) || isLinkerInput(word);
}

PreparedJob ProgramFlags::prepare(Compilation &compilation, Operands words,
                                  Console &console) {
  const Unit &program = compilation.units().front();
  if (!program.language)
    return console.failUsage(concat(quote(program.source.name()),
                                    " uses no language's dialect, so there is "
                                    "nothing in it to run"));
  const Language &language = *program.language;
  bool takesFiles = language.info.traits.takesFurtherFiles;
  std::vector<std::string> files, arguments;
  for (const std::string &word : words)
    (takesFiles && namesFile(word, compilation.options.languages) ? files
                                                                  : arguments)
        .push_back(word);

  if (isMeasured)
    console.ignore({"--digits", "--decimals"}, "no result is printed");
  if (!source.warnOfIgnored(compilation, files, console))
    return console.printDiagnostics();
  if (!source.loadCallees(compilation) ||
      !source.loadFurther(compilation, files))
    return language.reject(request(), console);

  RunRequest asked = request();
  asked.words = arguments;
  return language.prepareJob(compilation, asked, console);
}

} // namespace toolc
