#include "languages/omm/Checker.h"
#include "runtime/support/Spelling.h"

#include <algorithm>
#include <map>
#include <ranges>

namespace toolc::omm {

/// LLVM takes time in proportion to a struct's fields, and far more for a
/// value.
static constexpr int64_t maxFields = 1 << 20, maxValueFields = 4096;

void Checker::declareStructs(const std::vector<SyntaxNode> &definitions) {
  Table<SourceRange> names;
  std::vector<Type *> records;
  for (SyntaxNode definition : definitions) {
    SyntaxNode name = definition.field("name");
    checkName(name);
    records.push_back(
        &program.types.emplace_back(Type{.kind = Type::Kind::Struct,
                                         .name = std::string(name.text()),
                                         .range = name.range()}));
    bool restatesUnit =
        name.text() == "unit" && definition.children().size() == 1;
    if (!checkUnique(names, name, "type") || restatesUnit)
      continue;
    if (name.text() != "ptr" &&
        typeByName.emplace(name.text(), records.back()).second)
      program.structs.push_back(records.back());
    else
      report(diag::duplicateName, name.range(),
             quote(name.text()) + " is a built-in type");
  }

  for (size_t i = 0; i < definitions.size(); ++i) {
    Table<SourceRange> fields;
    for (SyntaxNode field : definitions[i].children()) {
      if (!field.is("field_declaration"))
        continue;
      SyntaxNode name = field.field("name");
      checkName(name);
      const Type *type = resolveType(field.field("type"));
      if (checkUnique(fields, name, "field"))
        records[i]->fields.push_back(
            {std::string(name.text()), type, field.range()});
    }
  }
}

void Checker::layOut(Type &record) {
  record.size = 0;
  for (Type::Field &field : record.fields) {
    if (field.type->depth >= maxNesting) {
      reportDeepNesting(source, field.range, diagnostics);
      field.type = invalid;
    } else if (record.fieldCount + field.type->fieldCount >= maxFields) {
      report(diag::structTooLarge, field.range,
             concat("this takes ", quote(record.name),
                    " past the limit of 2^20 fields in all"));
      field.type = invalid;
    }
    field.offset = record.size;
    record.size += field.type->size;
    record.fieldCount += 1 + field.type->fieldCount;
    if (field.type->is(Type::Kind::Struct))
      record.depth = std::max(record.depth, field.type->depth + 1);
  }
}

/// A depth-first walk with a stack of its own, as a chain of structs may be
/// long.
void Checker::layOutStructs() {
  enum class Progress : uint8_t { New, Open, Done };
  std::unordered_map<const Type *, Progress> progress = {
      {unit, Progress::Done}};
  std::vector<std::pair<Type *, size_t>> open;
  auto enter = [&](const Type *type) {
    if (type->is(Type::Kind::Struct) && progress[type] == Progress::New) {
      progress[type] = Progress::Open;
      open.emplace_back(const_cast<Type *>(type), 0);
    }
  };

  for (const Type *root : std::exchange(program.structs, {})) {
    for (enter(root); !open.empty();) {
      auto &[record, next] = open.back();
      if (next == record->fields.size()) {
        layOut(*record);
        progress[record] = Progress::Done;
        program.structs.push_back(record);
        open.pop_back();
        continue;
      }
      Type::Field &field = record->fields[next++];
      if (progress[field.type] == Progress::Open) {
        report(diag::cyclicDefinition, field.range,
               quote(field.type->name) +
                   " would hold itself, and so have no end")
            .fix(concat("hold a pointer: `", field.name, " : ",
                        field.type->name, " ptr`"));
        field.type = invalid;
      }
      enter(field.type);
    }
  }
}

const Type *Checker::pointerTo(const Type *type) {
  if (type == invalid)
    return invalid;
  if (!type->pointerToThis)
    type->pointerToThis = &program.types.emplace_back(
        Type{.kind = Type::Kind::Pointer, .pointee = type});
  return type->pointerToThis;
}

const Type *Checker::resolveType(SyntaxNode node) {
  if (node.is("pointer_type"))
    return pointerTo(resolveType(node.field("pointee")));
  if (auto found = typeByName.find(node.text()); found != typeByName.end()) {
    // A built-in type is defined nowhere.
    if (found->second->range != SourceRange())
      noteUse(found->second->range, node);
    return found->second;
  }

  static const std::map<std::string_view, std::string_view> habits = {
      {"int", "i64"},   {"long", "i64"},   {"bool", "i64"}, {"i32", "i64"},
      {"u64", "i64"},   {"float", "f64"},  {"f32", "f64"},  {"double", "f64"},
      {"void", "unit"}, {"ptr", "i64 ptr"}};
  std::optional<std::string> meant;
  if (auto habit = habits.find(node.text()); habit != habits.end())
    meant = habit->second;
  else if (!diagnostics.isFull())
    meant = closestSpelling(node.text(), std::views::keys(typeByName));
  report(diag::unknownType, node.range(),
         concat("there is no type ", quote(node.text()),
                meant ? concat("; did you mean ", quote(*meant), '?') : ""));
  return invalid;
}

const Type *Checker::checkValueType(const Type *type, SourceRange range) {
  if (type->fieldCount <= maxValueFields)
    return type;
  report(diag::structTooLarge, range,
         quote(type->name) +
             " has more fields than a value may, which is 4,096")
      .fix("use it through a pointer");
  return invalid;
}

std::optional<size_t> Checker::findField(const Type *record, SyntaxNode name) {
  auto found =
      std::ranges::find(record->fields, name.text(), &Type::Field::name);
  if (found != record->fields.end()) {
    noteUse(found->range, name);
    return found - record->fields.begin();
  }
  if (record == invalid)
    return std::nullopt;
  auto closest = closestSpelling(
      name.text(), record->fields | std::views::transform(&Type::Field::name));
  report(
      diag::unknownField, name.range(),
      concat(quote(record->spelling()), " has no field ", quote(name.text()),
             closest ? concat("; did you mean ", quote(*closest), '?') : ""));
  return std::nullopt;
}

} // namespace toolc::omm
