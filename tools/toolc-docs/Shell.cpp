// The man page, and completion for bash and zsh.

#include "tools/toolc-docs/Pages.h"

#include "driver/Languages.h"
#include "languages/Linked.h"
#include "languages/qomn/Library.h"

#include "llvm/ADT/StringExtras.h"

namespace toolc::docs {

using llvm::StringRef;

static std::string roff(std::string_view text) {
  std::string safe = "\\&";
  for (; !text.empty(); text.remove_prefix(decodeUtf8(text).size)) {
    char32_t c = decodeUtf8(text).value;
    if (c > 0x7F)
      safe += concat("\\[u", llvm::utohexstr(c, /*LowerCase=*/false, 4), ']');
    else if (c != '`')
      safe += c == '-'    ? "\\-"
              : c == '\\' ? "\\e"
              : c == '\'' ? "\\(aq"
                          : std::string(1, text[0]);
  }
  return safe + '\n';
}

std::string manPage() {
  std::string commands, groups, described;
  for (const CommandEntry &entry : allCommands()) {
    commands += concat(
        ".SS ", roff(concat("toolc ", entry.name, ' ', entry.operands)),
        roff(concat(entry.summary, ':')), ".IP\n.B ", roff(entry.example));
    for (const Flag &flag : flagsOf(entry)) {
      std::string item =
          concat(".TP\n.B ", roff(concat(flag.names, ' ', flag.valueName)),
                 roff(flag.help));
      if (flag.group == Flags().currentGroup)
        commands += item;
      else if (groups.find(item) == std::string::npos)
        groups += concat(std::exchange(described, flag.group) == flag.group
                             ? ""
                             : ".SS " + roff(flag.group),
                         item);
    }
  }
  return concat(".TH TOOLC 1 \"\" \"toolc ", version(), "\"\n", R"(.SH NAME
toolc \- compile and run QOMN plans, omm and mathexpr
.SH SYNOPSIS
.B toolc
.I COMMAND
.RI [ OPTIONS ]
\&...
.br
.B toolc
.I FILE
.RI [ ARGS ...]
.SH DESCRIPTION
The extension picks the language: .qomn, .omm, .mathexpr or .math.
The name of a plan of the standard library may stand for a file, and \- is the standard input.
.SH COMMANDS
)",
                commands,
                ".SH SHARED OPTIONS\n\\fBtoolc\\fR \\fICOMMAND\\fR "
                "\\fB\\-\\-help\\fR shows which a command takes.\n",
                groups,
                R"(.SH EXIT STATUS
0 on success; 1 if a source is rejected; 2 for bad usage, or a file that cannot be read or written;
3 if the program ran and failed. An omm program exits with what its main returns.
.SH SEE ALSO
The manual, in share/doc/toolc.
)");
}

static std::string planNames() {
  return llvm::join(
      llvm::map_range(qomn::libraryPlans(),
                      [](auto &plan) { return StringRef(plan.name); }),
      " ");
}

/// A flag's choices, but for those that a shell would need quoted.
static std::string choicesOf(const Flag &flag) {
  if (flag.names == "-x")
    return llvm::join(linkedLanguages().names(), " ") + " mlir";
  auto isPlain = [](const std::string &choice) {
    return llvm::isAlpha(choice[0]);
  };
  return llvm::join(
      llvm::to_vector(llvm::make_filter_range(flag.choices, isPlain)), " ");
}

std::string bashCompletion() {
  std::string names, flagCases, valueCases;
  for (const CommandEntry &entry : allCommands()) {
    names += concat(entry.name, ' ');
    flagCases += concat("    ", entry.name, ") words='--help");
    for (const Flag &flag : flagsOf(entry)) {
      flagCases += ' ' + llvm::join(llvm::split(flag.names, ','), " ");
      std::string line =
          concat("  ", flag.names, ") words='", choicesOf(flag), "' ;;\n");
      if (!choicesOf(flag).empty() &&
          valueCases.find(line) == std::string::npos)
        valueCases += line;
    }
    flagCases += "' ;;\n";
  }
  return concat(R"(_toolc() {
  local word=${COMP_WORDS[COMP_CWORD]} words=
  [[ $word == plan* ]] && words=')",
                planNames(), R"('
  ((COMP_CWORD == 1)) && words+=' )",
                names, R"(--help --version'
  case ${COMP_WORDS[COMP_CWORD - 1]} in
)",
                valueCases, R"(  esac
  if [[ $word == -* ]]; then
    case ${COMP_WORDS[1]} in
)",
                flagCases, R"(    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}
complete -o default -F _toolc toolc
)");
}

std::string zshCompletion() {
  auto quoted = [](StringRef text) {
    std::string safe;
    for (char c : text)
      safe += c == '\''                      ? "'\\''"
              : StringRef("[]:").contains(c) ? std::string{'\\', c}
                                             : std::string{c};
    return safe;
  };
  std::string commands, cases;
  for (const CommandEntry &entry : allCommands()) {
    commands += concat("  '", entry.name, ':', quoted(entry.summary), "'\n");
    cases += concat(entry.name, ") flags=(\n");
    for (const Flag &flag : flagsOf(entry))
      for (StringRef name : llvm::split(flag.names, ','))
        cases += concat("  '*", name, '[', quoted(flag.help), ']',
                        flag.valueName.empty()
                            ? ""
                            : concat(':', flag.valueName, ':',
                                     choicesOf(flag).empty()
                                         ? "_files"
                                         : concat('(', choicesOf(flag), ')')),
                        "'\n");
    cases += ") ;;\n";
  }
  return concat("#compdef toolc\nlocal -a flags names=(\n", commands, R"()
if ((CURRENT == 2)); then
  _describe command names
  _files
  return
fi
case $words[2] in
)",
                cases, R"(esac
[[ $PREFIX == plan* ]] && compadd )",
                planNames(), "\n_arguments $flags '*:file:_files'\n");
}

} // namespace toolc::docs
