#include "languages/qomn/host/Interfaces.h"
#include "runtime/plan/Invocation.h"
#include "runtime/support/Text.h"

namespace toolc {

using plan::ValueType;

static std::string noteOn(const plan::Parameter &parameter) {
  std::string note = formatType(parameter);
  if (parameter.defaultValue) {
    JsonWriter json(note += ", by default ");
    plan::writeScalar(json, *parameter.defaultValue);
  }
  if (!parameter.choices.empty())
    note += "; one of " + listChoices(parameter);
  return note;
}

static std::string noteOn(const plan::Output &output) {
  return output.label + (output.unit ? concat(" [", *output.unit, ']') : "");
}

template <typename Field>
static std::string declareStruct(const std::string &name,
                                 const std::vector<Field> &fields) {
  CNames names;
  for (const Field &field : fields)
    names.expect(field.name);
  std::string text = concat("\ntypedef struct ", name, " {\n");
  for (const Field &field : fields) {
    bool isWhole =
        field.type == ValueType::I64 || field.type == ValueType::Bool;
    std::string_view type = isWhole ? "int64_t " : "double ";
    text += names.claimField(field.name, [&](const std::string &spelt) {
      return concat("  ", field.type == ValueType::Str ? "const char *" : type,
                    spelt, "; ", cComment(noteOn(field)), '\n');
    });
  }
  if (fields.empty())
    text += "  int64_t unused; /* C has no empty struct. */\n";
  return concat(text, "} ", name, ";\n");
}

/// The outputs, with labels that say what each verification's two fields hold.
static std::vector<plan::Output> fieldsOf(const plan::Description &plan) {
  std::vector<plan::Output> fields = plan.outputs;
  for (size_t i = 0; i < plan.verifications.size(); ++i) {
    const plan::Verification &verification = plan.verifications[i];
    fields[plan.verdictOutput(i)].label = concat(
        verification.label, ": 1 if ", verification.expression, ", else 0");
    fields[plan.verdictOutput(i) + 1].label =
        verification.label + ": its ratio, or NaN if it has none";
  }
  return fields;
}

static std::string declarePlan(const plan::Description &plan, CNames &names) {
  const std::string &name = plan.name;
  std::string text = concat('\n', cComment("==== " + name + " ===="), '\n');
  for (const auto &[key, value] : plan.meta)
    text += cComment(concat(key, ": ", value)) + '\n';
  for (const auto &[title, formula] : plan.formulas)
    text += cComment(concat(title, ": ", formula)) + '\n';

  std::string inputs = names.claim(name + "_inputs"),
              outputs = names.claim(name + "_outputs");
  text += declareStruct(inputs, plan.parameters) +
          declareStruct(outputs, fieldsOf(plan));

  text += "\n/* Returns 0, or else the first check that failed, leaving `out` "
          "untouched. */\n";
  if (!plan.verifications.empty())
    text += "/* A verification that fails still gives 0: read its field of "
            "`out`. */\n";
  int64_t status = 0;
  for (const plan::Check &check : plan.checks)
    text += cComment(
                concat("  ", std::to_string(++status), ": ", check.summary())) +
            '\n';
  return concat(text, "int64_t ", name, "(const ", inputs, " *in, ", outputs,
                " *out);\n\n",
                "/* Runs `rows` rows, and returns how many failed. There is a "
                "column for each\n"
                "   field above, and `status` gets one entry a row. A failed "
                "row's outputs are\n"
                "   NaN, or 0 where they are not doubles. */\nint64_t ",
                name,
                "_batch(int64_t rows, const void *const *input_columns,\n"
                "    void *const *output_columns, int32_t *status);\n\n"
                "/* What a status means, in UTF-8. */\nconst char *",
                name,
                "_message(int64_t status);\n\n"
                "/* JSON: parameters, defaults, outputs, checks, formulas and "
                "meta. */\nconst char *",
                name, "_describe(void);\n");
}

void declarePlans(CHeader &header, std::span<const plan::Description> plans) {
  header.declarations += "\n/* A plan's functions allocate nothing and may be "
                         "called from any thread. They\n"
                         "   need the default floating-point mode: round to "
                         "nearest, with subnormals. */\n";
  for (const plan::Description &plan : plans)
    header.names.claim(plan.name);
  for (const plan::Description &plan : plans)
    header.declarations += declarePlan(plan, header.names);
}

} // namespace toolc
