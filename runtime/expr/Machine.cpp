#include "runtime/expr/Machine.h"

#include "runtime/expr/FractionMeter.h"
#include "runtime/expr/Literals.h"
#include "runtime/support/Guard.h"
#include "runtime/support/Memory.h"
#include "runtime/support/Stack.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <iomanip>
#include <sstream>

namespace toolc::calc {

static_assert(sizeof(State) == 8 * State::Sites &&
              sizeof(Walk) == 8 * Walk::WordCount && sizeof(Cell) == 24);

std::string Image::encode() const {
  std::ostringstream out;
  // A stream would otherwise hide a lack of memory, and give part of the text.
  out.exceptions(std::ios::badbit);
  out.imbue(std::locale::classic());
  out << std::quoted(file) << settings.degrees << ' ' << settings.floating
      << ' ' << cellCount << ' ' << constants.size() << ' ' << sites.size()
      << ' ';
  for (const std::string &constant : constants)
    out << std::quoted(constant);
  for (const Site &site : sites) {
    for (const Place &place : {site.place, site.left, site.right})
      out << place.line << ' ' << place.column << ' ' << place.endLine << ' '
          << place.endColumn << ' ';
    out << std::quoted(site.function);
  }
  return concat(std::to_string(out.view().size()), ' ', out.view());
}

Image Image::decode(const char *text) {
  char *rest = nullptr;
  size_t size = std::strtoull(text, &rest, 10);
  std::istringstream in(std::string(rest + 1, size));
  in.exceptions(std::ios::badbit);
  in.imbue(std::locale::classic());
  Image image;
  size_t constants = 0, sites = 0;
  in >> std::quoted(image.file) >> image.settings.degrees >>
      image.settings.floating >> image.cellCount >> constants >> sites;
  while (constants--)
    in >> std::quoted(image.constants.emplace_back());
  image.sites.resize(sites);
  for (Site &site : image.sites) {
    for (Place *place : {&site.place, &site.left, &site.right})
      in >> place->line >> place->column >> place->endLine >> place->endColumn;
    in >> std::quoted(site.function);
  }
  return image;
}

Machine::Machine(int64_t maxDepth)
    : maxDepth(maxDepth),
      state(static_cast<State *>(
          std::calloc(1, sizeof(State) + (maxDepth + 1) * sizeof(int32_t)))) {
  if (!state)
    failForLackOfMemory();
  new (state) State;
  state->machine = this;
}

Machine::~Machine() { std::free(state); }

void Machine::load(const Image &image) {
  settings = image.settings;
  cells.resize(std::max(cells.size(), image.cellCount));
  for (const std::string &text : image.constants)
    constants.push_back(*decode(text));
  for (const Site &site : image.sites)
    sites.emplace_back(site).module = moduleCount;
  ++moduleCount;
  state->cells = cells.data();
  state->constants = constants.data();
}

void failOnDepth(int64_t maxDepth) {
  fail(ErrorKind::RecursionLimit, "calls nest deeper than the limit of ",
       std::to_string(maxDepth),
       " (a definition may be circular); `--max-depth` raises it");
}

void Machine::note(Error error, Where where) {
  if (error.sites.empty()) {
    error.sites.push_back(static_cast<int32_t>(where >> 32));
    for (int64_t room = static_cast<uint32_t>(where) + 1; room <= maxDepth;
         ++room)
      error.sites.push_back(callSites()[room]);
  }
  pending = std::move(error);
}

void Machine::noteShortage(Where where) {
  isShort = true;
  if (shortageSite < 0 && where != 0)
    shortageSite = static_cast<int32_t>(where >> 32);
}

void Machine::hear(std::string_view name, const Wording &wording) {
  if (!onWarning)
    return;
  auto index = static_cast<int32_t>(caller >> 32);
  auto hasName = [&](const std::vector<std::string_view> &names) {
    return std::ranges::find(names, name) != names.end();
  };
  std::vector<std::string_view> &names = warned[index];
  if (hasName(names))
    return;
  // Cloning and inlining give one place many sites.
  bool isRepeat = std::ranges::any_of(warned, [&](const auto &entry) {
    const Site &other = sites[entry.first];
    return other.place == sites[index].place &&
           other.module == sites[index].module && hasName(entry.second);
  });
  names.push_back(name);
  if (!isRepeat)
    onWarning({name, wording(), index});
}

// Only compiled frames lie between the two, and they own nothing.
void Machine::leave() { _longjmp(*exit, 1); }

Value Machine::enter(Entry entry, int64_t room, Arguments captures,
                     Arguments arguments) {
  jmp_buf here;
  struct Restore {
    ~Restore() {
      machine.exit = outer;
      machine.caller = caller;
      machine.releaseTo(size);
    }
    Machine &machine;
    jmp_buf *outer;
    Where caller;
    int64_t size;
  } restore{*this, std::exchange(exit, &here), caller, state->poolSize};
  if (_setjmp(here)) {
    if (std::exchange(isShort, false))
      throw std::bad_alloc();
    throw std::move(pending);
  }
  return Value::retain(
      entry(state, room, reinterpret_cast<const RawValue *>(captures.data()),
            reinterpret_cast<const RawValue *>(arguments.data())));
}

static thread_local Machine *running;

Machine &Machine::current() { return *running; }

static Error shortageError() {
  return {ErrorKind::LimitExceeded, std::string(notEnoughMemory)};
}

bool isShortage(const Error &error) {
  return error.kind == ErrorKind::LimitExceeded &&
         error.message.starts_with(notEnoughMemory);
}

static void warnOfHugeFraction(int64_t bits) {
  warn("huge-fraction", [&] {
    auto digits = std::llround(static_cast<double>(bits) * std::log10(2));
    return concat("this is slow because an exact fraction has grown to ",
                  std::to_string(digits),
                  " digits; `--float` computes with doubles instead");
  });
}

/// Adds the way out to an error at the limit on bits, if a fraction was well on
/// its way there.
static void blameFraction(Error &error, const FractionMeter &meter) {
  if (error.kind == ErrorKind::LimitExceeded &&
      error.message.starts_with("this exact number") &&
      meter.largest() >= maxIntegerBits / 100)
    error.message += "; a fraction has grown huge, and `--float` computes with "
                     "doubles instead";
}

Outcome Machine::call(Entry entry, Arguments arguments) {
  Outcome outcome;
  std::optional<Fault> fault;
  shortageSite = -1;
  if (!warned.empty())
    warned.clear();
  FractionMeter meter(std::chrono::seconds(1),
                      FractionMeter::Charge::EstimateOrElapsed,
                      isWatched ? warnOfHugeFraction : nullptr);
  try {
    OnShortage throws(nullptr);
    WarningListener listener(
        [this](std::string_view name, const Wording &wording) {
          hear(name, wording);
        });
    struct Restore {
      ~Restore() { running = outer; }
      Machine *outer;
    } restore{std::exchange(running, this)};
    fault =
        runGuarded([&] { outcome = enter(entry, maxDepth, {}, arguments); });
  } catch (Error &error) {
    blameFraction(error, meter);
    return std::move(error);
  } catch (const std::bad_alloc &) {
    Error error = shortageError();
    if (shortageSite >= 0)
      error.sites = {shortageSite};
    return error;
  }
  if (!fault)
    return outcome;
  exit = nullptr;
  releaseTo(0);
  return Error{fault->isOverflow ? ErrorKind::RecursionLimit
                                 : ErrorKind::Domain,
               fault->message};
}

Outcome Machine::run(Entry entry) {
  // Frames that pass through the runtime are the largest, at under 2 KiB a
  // call.
  constexpr size_t leastBytes = 1 << 20;
  const size_t fullBytes = (size_t{64} << 20) + maxDepth * 2048;
  Outcome outcome;
  auto work = [&] { outcome = call(entry, {}); };
  size_t bytes = std::min(fullBytes, std::max(memoryCap() / 4, leastBytes));
  while (!runOnStack(bytes, work))
    if ((bytes /= 2) < leastBytes)
      return shortageError();
  // An exhausted stack has no site, and this one was smaller than it should be.
  const auto *error = std::get_if<Error>(&outcome);
  if (bytes < fullBytes && error && error->kind == ErrorKind::RecursionLimit &&
      error->sites.empty())
    return shortageError();
  return outcome;
}

} // namespace toolc::calc
