// The route that gives a plan's calculation sheet.

#pragma once

#include "languages/qomn/host/Plans.h"
#include "tools/toolc/serve/Http.h"

namespace toolc::serve {

/// What the query of a sheet's URL asks for.
struct SheetQuery {
  /// Gives the page of refusal if `query` does not suit `plan`.
  static std::variant<SheetQuery, Reply> parse(const plan::Description &plan,
                                               std::string_view query);

  /// Each has its parameter's type, so none is a range or a list to sweep.
  plan::Arguments arguments;
  /// For the title block.
  plan::TextPairs fields;
};

/// A page that tells a person why there is no sheet.
Reply refusalPage(unsigned status, std::string_view reason);

/// The sheets of the plans in some sources. Their code is generated only when a
/// sheet is first asked for, so a server that shows none does not wait for it.
class SheetPages {
public:
  explicit SheetPages(CompileOptions options);

  /// The owner adds the sources here, before it asks for any sheet.
  Compilation &sources() { return compilation; }

  Reply answer(const std::string &plan, const SheetQuery &query);

private:
  void load();

  Diagnostics diagnostics;
  Compilation compilation;
  std::unique_ptr<LoadedPlans> loaded;
  /// The unit of each plan, by name.
  std::map<std::string, const Unit *> units;
  /// Why the plans could not be loaded, if they could not.
  std::string failure;
};

} // namespace toolc::serve
