#include "runtime/plan/Invocation.h"

#include "runtime/support/Encoding.h"
#include "runtime/support/Spelling.h"
#include "runtime/support/Text.h"

#include <algorithm>
#include <set>

namespace toolc::plan {

std::optional<std::pair<std::string, std::string>>
splitAssignment(std::string_view word) {
  auto isLetter = [](unsigned char c) {
    return std::isalnum(c) || c == '_' || c > 0x7F;
  };
  size_t equals = word.find('=');
  if (equals == 0 || equals == std::string_view::npos ||
      !std::ranges::all_of(word.substr(0, equals), isLetter))
    return std::nullopt;
  return std::pair<std::string, std::string>(word.substr(0, equals),
                                             word.substr(equals + 1));
}

std::variant<size_t, Failure, Malformed>
selectPlan(std::span<const Description> plans,
           const std::optional<std::string> &name) {
  if (!name) {
    if (plans.size() == 1)
      return size_t{0};
    std::string message = concat("there are ", countOf(plans.size(), "plan"),
                                 "; choose with `--plan`");
    for (const Description &plan : plans)
      message += concat(&plan == plans.data() ? ": " : ", ", plan.name);
    return Malformed{message};
  }

  for (const std::string &spelling : {*name, "plan_" + *name})
    if (auto found = std::ranges::find(plans, spelling, &Description::name);
        found != plans.end())
      return static_cast<size_t>(found - plans.begin());
  // The prefix that all share would make any two short names look alike.
  auto stem = [](std::string_view full) {
    return full.substr(full.starts_with("plan_") ? 5 : 0);
  };
  SpellingSuggester suggester(stem(*name));
  for (const Description &plan : plans)
    suggester.consider(stem(plan.name));
  return planNotFound(*name,
                      suggester.best() ? "plan_" + *suggester.best() : "");
}

std::string listChoices(const Parameter &parameter) {
  constexpr size_t mostListed = 24;
  std::string text;
  for (size_t i = 0; i < std::min(parameter.choices.size(), mostListed); ++i)
    JsonWriter(text += i ? ", " : "").string(parameter.choices[i]);
  if (parameter.choices.size() > mostListed)
    text +=
        concat(" and ", std::to_string(parameter.choices.size() - mostListed),
               " more");
  return text;
}

std::optional<Malformed> checkCount(const Description &plan,
                                    const Arguments &arguments) {
  if (arguments.positional.size() <= plan.parameters.size())
    return std::nullopt;
  return Malformed{concat(formatSignature(plan), " takes ",
                          countOf(plan.parameters.size(), "value"), ", not ",
                          std::to_string(arguments.positional.size()))};
}

std::optional<Malformed> checkRequest(const Description &plan,
                                      const Request &request) {
  std::set<std::string_view> others(request.otherMembers.begin(),
                                    request.otherMembers.end());
  for (const auto &[name, value] : request.arguments.named)
    others.erase(name);
  for (size_t i = request.arguments.positional.size();
       i < plan.parameters.size(); ++i)
    if (const std::string &name = plan.parameters[i].name;
        others.contains(name))
      return Malformed{quote(name) + " is an input, so it belongs in `params`"};
  return checkCount(plan, request.arguments);
}

static std::variant<Request, Malformed> readInput(std::string_view bytes) {
  std::string text;
  TextDecoder decoder(detectEncoding(bytes));
  if (!decoder.decode(bytes, text) || !decoder.isComplete())
    return Malformed{concat("not valid ", nameOf(decoder.encoding()))};
  return parseRequest(text);
}

/// Adds the words of a command line, which override what a file gave.
static std::optional<Malformed> addWords(const Description &plan,
                                         std::span<const std::string> words,
                                         Arguments &arguments) {
  std::set<std::string> given;
  size_t position = 0;
  for (const std::string &word : words) {
    auto assignment = splitAssignment(word);
    if (!assignment && position < plan.parameters.size())
      assignment = {plan.parameters[position].name, word};
    position += !splitAssignment(word);
    if (!assignment)
      continue;
    if (!given.insert(assignment->first).second)
      return Malformed{quote(assignment->first) + " is given twice"};
    arguments.named.emplace_back(assignment->first, Word{assignment->second});
  }
  return checkCount(plan, {std::vector<Given>(position)});
}

std::variant<Call, Failure, Malformed>
resolve(std::span<const Description> plans, const Invocation &invocation) {
  Request request;
  if (invocation.inputPath) {
    auto parsed = readInput(invocation.inputBytes);
    if (auto *malformed = std::get_if<Malformed>(&parsed))
      return Malformed{concat(*invocation.inputPath, ": ", malformed->message)};
    request = std::get<Request>(std::move(parsed));
  }

  auto selected =
      selectPlan(plans, invocation.plan ? invocation.plan : request.plan);
  if (auto *failure = std::get_if<Failure>(&selected))
    return *failure;
  if (auto *malformed = std::get_if<Malformed>(&selected))
    return *malformed;

  if (auto malformed = checkRequest(plans[std::get<size_t>(selected)], request))
    return *malformed;
  Call call{std::get<size_t>(selected), std::move(request.arguments)};
  if (auto malformed =
          addWords(plans[call.plan], invocation.words, call.arguments))
    return *malformed;
  return call;
}

} // namespace toolc::plan
