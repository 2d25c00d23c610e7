#include "dialects/plan/Tracing/Items.h"

#include "dialects/plan/IR/CallSizes.h"
#include "dialects/plan/IR/Describe.h"

using namespace mlir;

namespace toolc::plan {

using Kind = Outline::Item::Kind;

std::string fileOf(Operation *op) {
  auto range = op->getLoc()->findInstanceOf<FileLineColRange>();
  return range ? range.getFilename().str() : "";
}

/// What has no place stays after whatever ran before it.
void ItemSorter::append(size_t section, Attribute place, Outline::Item item) {
  Section &entries = sections[section];
  int64_t last = entries.empty() ? -1 : entries.back().place;
  entries.push_back({place ? cast<IntegerAttr>(place).getInt() : last, item});
}

size_t ItemSorter::open(size_t outer, Attribute place, Outline::Call call) {
  append(outer, place, {Kind::CallStart, outline.calls.size()});
  outline.calls.push_back(std::move(call));
  sections.emplace_back();
  return sections.size() - 1;
}

size_t ItemSorter::sectionOfCall(size_t call) {
  // A chain of calls may be too deep for recursion.
  SmallVector<size_t> unopened;
  std::optional<size_t> next = call;
  for (; next && !sectionsOfCalls.contains(*next);
       next = record.calls[*next].caller)
    unopened.push_back(*next);
  size_t section = next ? sectionsOfCalls.lookup(*next) : 0;
  for (size_t each : llvm::reverse(unopened)) {
    const CallRecord::Call &recorded = record.calls[each];
    Description callee = describeHead(recorded.callee);
    auto note = recorded.attributes.getAs<StringAttr>(noteAttr);
    section = open(section, recorded.attributes.get(placeAttr),
                   {.name = recorded.name,
                    .plan = titleOf(callee.name).str(),
                    .note = note ? note.str() : "",
                    .summary = std::move(callee.summary),
                    .file = fileOf(recorded.callee),
                    .meta = std::move(callee.meta)});
    sectionsOfCalls[each] = section;
  }
  return section;
}

size_t ItemSorter::sectionOf(Operation *statement) {
  auto call = record.callOf.find(statement);
  size_t section =
      call == record.callOf.end() ? 0 : sectionOfCall(call->second);
  auto path = statement->getAttrOfType<ArrayAttr>(pathAttr);
  if (!path)
    return section;
  for (StringAttr step : path.getAsRange<StringAttr>()) {
    auto [inner, isNew] = sectionsOfPaths.try_emplace({section, step});
    auto [name, plan] = step.getValue().split(" = ");
    if (isNew)
      inner->second = open(
          section, statement->getDiscardableAttr(placeAttr),
          {(section ? outline.calls[section - 1].name + '.' : "") + name.str(),
           plan.str()});
    section = inner->second;
  }
  return section;
}

void ItemSorter::add(Operation *statement, Outline::Item item) {
  append(sectionOf(statement), statement->getDiscardableAttr(placeAttr), item);
}

void ItemSorter::addArgument(Operation *argument, size_t variable) {
  if (size_t section = sectionOf(argument))
    outline.calls[section - 1].arguments.push_back(variable);
  else
    add(argument, {Kind::Variable, variable});
}

void ItemSorter::finish() {
  for (Section &section : sections)
    std::ranges::stable_sort(section, {}, &Entry::place);
  // The items that are yet to come, with the next one last.
  std::vector<Outline::Item> pending;
  auto enter = [&](const Section &section) {
    for (const Entry &entry : llvm::reverse(section))
      pending.push_back(entry.item);
  };
  enter(sections.front());
  while (!pending.empty()) {
    Outline::Item item = outline.items.emplace_back(pending.back());
    pending.pop_back();
    if (item.kind != Kind::CallStart)
      continue;
    pending.push_back({Kind::CallEnd, item.index});
    enter(sections[item.index + 1]);
  }
}

} // namespace toolc::plan
