#include "api/Context.h"

#include "api/Failures.h"
#include "api/Handles.h"
#include "languages/mathexpr/host/Extensions.h"
#include "languages/mathexpr/host/Host.h"
#include "languages/qomn/Qomn.h"

#include "llvm/ADT/SmallVectorExtras.h"

#include <filesystem>

using namespace toolc;
using namespace toolc::library;

Unit *library::addSource(Compilation &compilation, const char *language,
                         const char *source) {
  const Languages &languages = compilation.options.languages;
  const Language *found = language ? languages.find(language) : nullptr;
  if (!found || !source) {
    std::vector<std::string> names = languages.namesFromCalculator();
    for (std::string &name : names)
      name = quote(name);
    refuse(compilation.diagnostics,
           concat("give a source, and ", listWords(names, "or"),
                  " as its language"));
    return nullptr;
  }
  std::optional<SourceFile> file =
      SourceFile::decode("<source>", source, compilation.diagnostics);
  return file ? &compilation.add(std::move(*file), *found) : nullptr;
}

toolc_context::toolc_context() {
  options.language.get<qomn::Options>().readsFiles = false;
}

toolc_context *toolc_context_new() {
  return orNull([] { return new toolc_context; });
}
void toolc_context_free(toolc_context *context) { delete context; }

bool toolc_set_option(toolc_context *context, toolc_option option,
                      int64_t value, toolc_report **report) {
  return reporting(report, [&](Diagnostics &diagnostics) {
    auto set = [&](auto &target, int64_t lowest = 0, int64_t highest = 1) {
      if (value < lowest || value > highest)
        return refuse(diagnostics,
                      concat("this option is from ", std::to_string(lowest),
                             " to ", std::to_string(highest)));
      target = option == TOOLC_OPTION_NO_IMPLICIT ? 1 - value : value;
      return true;
    };
    LanguageOptions &options = context->options.language;
    switch (option) {
    case TOOLC_OPTION_DEGREES:
      return set(options.get<mathexpr::Options>().settings.degrees);
    case TOOLC_OPTION_FLOAT:
      return set(options.get<mathexpr::Options>().settings.floating);
    case TOOLC_OPTION_NO_IMPLICIT:
      return set(options.get<mathexpr::Options>().implicitProducts);
    case TOOLC_OPTION_MAX_DEPTH:
      return set(options.get<mathexpr::RunOptions>().maxDepth, 1,
                 calc::Machine::greatestDepth);
    case TOOLC_OPTION_COMPAT:
      return set(options.get<qomn::Options>().compat);
    case TOOLC_OPTION_LEVEL:
      return set(context->options.optLevel, 0, 3);
    }
    return refuse(diagnostics, "there is no such option");
  });
}

bool toolc_set_folder(toolc_context *context, const char *folder,
                      toolc_report **report) {
  return reporting(report, [&](Diagnostics &diagnostics) {
    std::filesystem::path real;
    if (std::error_code error; folder) {
      real = std::filesystem::canonical(folder, error);
      if (error || !std::filesystem::is_directory(real, error))
        return refuse(diagnostics, concat('`', folder, "` is not a folder"));
    }
    auto &options = context->options.language.get<qomn::Options>();
    options.folder = real;
    options.readsFiles = folder != nullptr;
    return true;
  });
}

static mathexpr::Extensions &extensionsOf(toolc_context *context) {
  return context->options.language.get<mathexpr::Extensions>();
}

static mathexpr::Extensions::Callback adapt(toolc_callback *callback,
                                            void *data) {
  if (!callback)
    return nullptr;
  return [callback, data](std::span<const HostValue> arguments) {
    auto handles = llvm::map_to_vector(
        arguments, [](const HostValue &argument) -> const toolc_value * {
          return wrap(&argument);
        });
    return std::unique_ptr<HostValue>(
        unwrap(callback(data, handles.data(), handles.size())));
  };
}

bool toolc_add_function(toolc_context *context, const char *name, int arity,
                        toolc_callback *callback, void *data,
                        toolc_report **report) {
  return reporting(report, [&](Diagnostics &diagnostics) {
    return extensionsOf(context).addFunction(
        textOf(name), arity, adapt(callback, data), diagnostics);
  });
}

bool toolc_add_operator(toolc_context *context, const char *spelling,
                        const char *like, toolc_callback *callback, void *data,
                        toolc_report **report) {
  return reporting(report, [&](Diagnostics &diagnostics) {
    return extensionsOf(context).addOperator(
        textOf(spelling), textOf(like), adapt(callback, data), diagnostics);
  });
}

bool toolc_add_constant(toolc_context *context, const char *name,
                        const toolc_value *value, toolc_report **report) {
  return reporting(report, [&](Diagnostics &diagnostics) {
    return extensionsOf(context).addConstant(
        textOf(name), value ? *unwrap(value) : HostValue(), diagnostics);
  });
}

bool toolc_add_source(toolc_context *context, const char *language,
                      const char *source, toolc_report **report) {
  return reporting(report, [&](Diagnostics &diagnostics) {
    std::optional<decltype(context->sources)::value_type> checked;
    runCompiler([&] {
      Compilation compilation(context->options, diagnostics);
      const Unit *unit = addSource(compilation, language, source);
      if (!unit)
        return;
      const Languages &all = context->options.languages;
      const LanguageInfo &info = unit->language->info;
      if (!info.traits.isCallable)
        refuse(diagnostics,
               concat(all.listThose(&LanguageTraits::callsOthers), " can call ",
                      all.listThose(&LanguageTraits::isCallable,
                                    &LanguageInfo::noun),
                      info.traits.callsOthers ? ", not other " : ", not ",
                      info.name));
      else if (compilation.advanceTo(Stage::Checked))
        checked = {unit->source, unit->language};
    });
    if (checked)
      context->sources.push_back(std::move(*checked));
    return checked.has_value();
  });
}

bool toolc_add_unit(const char *singular, const char *plural,
                    const char *symbol, const char *definition,
                    toolc_report **report) {
  return reporting(report, [&](Diagnostics &diagnostics) {
    return mathexpr::addUnit(textOf(singular), textOf(plural), textOf(symbol),
                             textOf(definition), diagnostics);
  });
}
