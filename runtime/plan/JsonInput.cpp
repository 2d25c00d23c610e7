#include "runtime/plan/JsonInput.h"

#include "runtime/support/Text.h"

#include <nlohmann/json.hpp>

#include <set>

namespace toolc::plan {

using Json = nlohmann::ordered_json;

namespace {
/// Takes a request straight from the parser's events. Building the library's
/// tree takes time that grows with the square of an object's or array's size.
///
/// It refuses what a request has no use for and would be costly or misleading:
/// deep nesting, a crowd of keys, or a key that is repeated.
class RequestReader : public Json::json_sax_t {
public:
  Request finish();

  bool null() override { return add(Unusable{"null"}); }
  bool boolean(bool value) override { return add(Scalar(value)); }
  bool number_integer(int64_t value) override { return add(Scalar(value)); }
  bool number_unsigned(uint64_t value) override {
    return add(value > INT64_MAX ? Scalar(static_cast<double>(value))
                                 : Scalar(static_cast<int64_t>(value)));
  }
  bool number_float(double value, const std::string &) override {
    return add(Scalar(value));
  }
  bool string(std::string &value) override { return add(Scalar(value)); }
  bool binary(binary_t &) override { return false; }
  bool start_object(size_t) override { return open(/*isObject=*/true); }
  bool start_array(size_t) override { return open(/*isObject=*/false); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }
  bool key(std::string &name) override;
  bool parse_error(size_t, const std::string &,
                   const Json::exception &error) override;

private:
  struct Level {
    bool isObject;
    /// Where its members go, if they may be inputs.
    Arguments *arguments;
    std::set<std::string> keys;
    std::string lastKey;
  };
  static constexpr size_t maxDepth = 16, maxMembers = 20000;

  bool add(Given value);
  bool open(bool isObject);
  bool close() {
    levels.pop_back();
    return true;
  }

  std::vector<Level> levels;
  /// The members of the whole, and those of its `params` or `inputs`.
  Arguments outer;
  std::optional<Arguments> inner;
};
} // namespace

bool RequestReader::add(Given value) {
  if (levels.empty()) {
    const auto *scalar = std::get_if<Scalar>(&value);
    throw Malformed{concat("expected an object of inputs, found a JSON ",
                           !scalar ? "null"
                           : std::holds_alternative<std::string>(*scalar)
                               ? "string"
                           : std::holds_alternative<bool>(*scalar) ? "boolean"
                                                                   : "number")};
  }
  const Level &level = levels.back();
  if (!level.arguments)
    return true;
  if (level.isObject)
    level.arguments->named.emplace_back(level.lastKey, std::move(value));
  else if (level.arguments->positional.size() < maxMembers)
    level.arguments->positional.push_back(std::move(value));
  else
    throw Malformed{"there are more than 20,000 inputs"};
  return true;
}

bool RequestReader::open(bool isObject) {
  Arguments *arguments = nullptr;
  if (levels.empty()) {
    arguments = &outer;
  } else if (levels.size() == 1 &&
             (levels[0].lastKey == "params" || levels[0].lastKey == "inputs")) {
    if (inner)
      throw Malformed{"`params` and `inputs` are the same; give only one"};
    arguments = &inner.emplace();
  } else if (levels.size() > maxDepth) {
    throw Malformed{"the JSON nests deeper than 16 levels"};
  } else {
    add(Unusable{isObject ? "object" : "array"});
  }
  levels.push_back({isObject, arguments});
  return true;
}

bool RequestReader::key(std::string &name) {
  Level &level = levels.back();
  if (!level.keys.insert(level.lastKey = name).second)
    throw Malformed{quote(name) + " is given twice"};
  if (level.keys.size() > maxMembers)
    throw Malformed{"an object has more than 20,000 members"};
  return true;
}

bool RequestReader::parse_error(size_t, const std::string &,
                                const Json::exception &error) {
  // The library's messages start with a code in brackets.
  std::string_view message = error.what();
  constexpr size_t longest = 200;
  throw Malformed{concat("not valid JSON: ",
                         message.substr(message.find(']') + 2, longest))};
}

Request RequestReader::finish() {
  bool namesPlanAlone =
      outer.named.size() == 1 && outer.named[0].first == "plan";
  if (!inner && !namesPlanAlone)
    return {.arguments = std::move(outer)};

  Request request{.arguments = std::move(inner).value_or(Arguments())};
  for (const auto &[key, value] : outer.named) {
    const auto *text = std::get_if<std::string>(std::get_if<Scalar>(&value));
    if (key != "plan")
      request.otherMembers.push_back(key);
    else if (text)
      request.plan = *text;
    else
      throw Malformed{"`plan` must be a string"};
  }
  return request;
}

std::variant<Request, Malformed> parseRequest(std::string_view json) {
  try {
    RequestReader reader;
    Json::sax_parse(json, &reader);
    return reader.finish();
  } catch (const Malformed &malformed) {
    return malformed;
  }
}

} // namespace toolc::plan
