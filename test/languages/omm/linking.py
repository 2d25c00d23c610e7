# RUN: %python %s
"""omm with other files, C, libraries and a debugger."""

import signal
from pathlib import Path

from harness import AARCH64, EXAMPLES, ROOT, SANITIZED, contains, equal, main, run, toolc, write

PRINT = 'external print_i64 : (i64) -> i64 = "print_i64"\n'
MAIN = (
    PRINT
    + """external twice : (i64) -> i64 = "twice"
let main() : i64 = begin return print_i64(twice(21)); end
let one() : i64 = begin return 1; end"""
)


def both_ways(*arguments):
    toolc("build", *arguments, "-o", "program")
    built = run("./program", env={"LD_LIBRARY_PATH": "lib dir"}).stdout
    equal(toolc("run", *arguments).stdout, built)
    return built


def test_examples_agree_with_their_c_twins():
    twins = [
        c for c in (ROOT / "test/bench/twins").glob("*.c") if (EXAMPLES / f"{c.stem}.omm").exists()
    ]
    equal(len(twins), 6)
    for twin in twins:
        run("gcc", "-O2", "-ffp-contract=off", twin, "-lm", "-o", "twin")
        ours = toolc("run", EXAMPLES / f"{twin.stem}.omm").stdout
        equal(float(ours), float(run("./twin").stdout), twin.name)


def test_libc_example_on_both_targets():
    expected = "3\n20\n5.0\n0.75\n2.0\nhello\n"
    equal(both_ways(EXAMPLES / "libc.omm"), expected)
    toolc("build", EXAMPLES / "libc.omm", "--target", "aarch64-linux-gnu", "-o", "arm")
    equal(run(*AARCH64, "./arm").stdout, expected)


def test_several_files():
    write("twice.omm", "let twice(n : i64) : i64 = begin return 2 * n; end")
    equal(both_ways(write("main.omm", MAIN), "twice.omm"), "42\n")
    contains(
        toolc("run", "main.omm", "twice.omm", "twice.omm", status=1).stderr, "[conflicting-symbol]"
    )
    write("other.omm", "let twice(n : f64) : f64 = begin return n; end")
    contains(toolc("run", "main.omm", "other.omm", status=1).stderr, "another type")


def test_objects_and_libraries():
    write("main.omm", MAIN)
    write("twice.c", "long one(void); long twice(long n) { return 2 * n * one(); }")
    run("gcc", "-fPIC", "-c", "twice.c")
    equal(both_ways("main.omm", "twice.o"), "42\n")
    Path("lib dir").mkdir()
    run("ar", "rcs", "lib dir/libstatic.a", "twice.o")
    equal(both_ways("main.omm", "-L", "lib dir", "-lstatic", "-lm"), "42\n")

    # A library's own `print_i64` replaces ours.
    write(
        "own.c",
        '#include <stdio.h>\nlong twice(long n) { return n; }\nlong print_i64(long n) { puts("own"); return 0; }',
    )
    run("gcc", "-fPIC", "-shared", "own.c", "-o", "lib dir/libown.so")
    equal(both_ways("main.omm", "-Llib dir", "-l", "own"), "own\n")


def test_unresolved_external():
    write("main.omm", MAIN)
    for command in ["run"], ["build", "-o", "program"]:
        done = toolc(*command, "main.omm", status=1)
        contains(done.stderr, "main.omm:2:10: error:", "`twice`", "[undefined-symbol]")
        contains(
            toolc(*command, "main.omm", "-lnowhere", status=2).stderr, "nowhere", "[link-failed]"
        )
    assert not Path("program").exists()


def test_library_for_c_and_cxx():
    source = """type class = struct { int : i64; nothing : unit; int_ : f64; next : class ptr }
    let ratio(c : class, new : i64) : i64 = begin return c.int / new; end
    let double(x : f64) : f64 = begin return 2.0 * x; end"""
    write("lib.omm", source)
    write(
        "use.c",
        """#include "libr.h"
    #include <stdio.h>
    int main(void) {
      class_ c = {8, 0.5, 0};
      printf("%ld %g\\n", ratio(c, 2), double_(c.int_));
      return ratio(c, 0);
    }""",
    )
    for library, language in ("libr.a", "c"), ("libr.so", "c++"):
        toolc("build", "lib.omm", "-o", library)
        run(
            "gcc",
            "-Wall",
            "-Werror",
            "-x",
            language,
            "use.c",
            "-x",
            "none",
            f"./{library}",
            "-o",
            "use",
        )
        done = run("./use", status=-signal.SIGABRT)
        equal((done.stdout, done.stderr), ("4 1\n", "lib.omm:2:58: trap: division by zero\n"))
    contains(toolc("build", "lib.omm", "-o", "exe", status=1).stderr, "needs a `main`")


def test_entry():
    write(
        "f.omm",
        """type point = struct { x : f64; n : i64 }
    let make(x : f64, u : unit, n : i64) : point = begin return point { x = x; n = n }; end
    let first(p : point) : f64 = begin return p.x; end""",
    )
    equal(
        toolc("f.omm", "--entry", "make", "-1.5", "-0x10").stdout, "point { x = -1.5; n = -16 }\n"
    )
    for arguments, message in [
        ([], "no `main`"),
        (["--entry", "mkae"], "did you mean `make`"),
        (["--entry", "make", "1"], "takes 2 arguments, not 1"),
        (["--entry", "make", "1", "2.5"], "`2.5` is not one"),
        (["--entry", "first", "1"], "only `i64` and `f64`"),
    ]:
        contains(toolc("run", "f.omm", *arguments, status=2).stderr, message)


def test_gdb():
    source = """type node = struct { value : f64; next : node ptr }
    let inner(depth : i64, p : node ptr) : i64 = begin
      let local : node = node { value = 2.5; next = p };
      let depth : i64 = depth + 1;
      return depth;
    end
    let main() : i64 = begin
      let p : node ptr = alloca<node>();
      store<node>(p, node { value = 7.0; next = p });
      return inner(41, p) - 42;
    end"""
    toolc("build", "-g", write("g.omm", source), "--verify-each", "-o", "g")
    script = ["break g.omm:4", "run", "backtrace", "print depth", "print local", "next"]
    script += ["print depth", "print p->next->next->next->next->value"]
    out = run(
        "gdb", "-batch", "-nx", *(word for line in script for word in ("-ex", line)), "./g"
    ).stdout
    contains(out, "#0  inner (depth=41, p=0x", "at g.omm:4", "in main () at g.omm:10")
    contains(out, "$1 = 41", "$2 = {value = 2.5, next = 0x", "$3 = 42", "$4 = 7")
    toolc("build", "-g", "-O2", "g.omm", "--verify-each", "-o", "g")
    run("./g")


GET = (
    PRINT
    + 'external get : () -> i64 = "get"\nlet fetch(k : i64) : i64 = begin return k * get(); end\n'
)
OBJECTS = {
    "constructor.c": "static long v; __attribute__((constructor)) void set(void) { v = 42; } long get(void) { return v; }",
    "stream.c": "#include <stdio.h>\nlong get(void) { return 42 + fflush(stdout) + ferror(stdin); }",
    "helper.c": "long get(void) { volatile __int128 a = 84, b = 2; return a / b; }",
    "local.c": "_Thread_local long v = 42; long get(void) { return v++; }",
    "library.cpp": '#include <stdexcept>\n#include <string>\nstd::string text = "42";\n'
    'extern "C" long get() { try { throw std::runtime_error(text); } catch (std::exception &e) { return std::stol(e.what()); } }',
}


def test_run_links_what_build_does():
    write("main.omm", GET + "let main() : i64 = begin return print_i64(fetch(1)); end")
    for name, source in OBJECTS.items():
        inputs = ["c.o", *["-lstdc++"] * name.endswith(".cpp")]
        run("gcc", "-c", write(name, source), "-o", "c.o")
        equal(both_ways("main.omm", *inputs), "42\n", name)
        equal(toolc("main.omm", *inputs, "--entry", "fetch", -2).stdout, "-84\n", name)

        # mathexpr and the REPL keep objects in toolc's own process.
        callees = ["--with", "main.omm", "--with", *inputs]
        if name in ("local.c", "library.cpp"):
            contains(toolc("eval", *callees, "fetch(2)", status=2).stderr, "`-fPIC`")
            run("gcc", "-fPIC", "-c", name, "-o", "c.o")
        # A sanitizer makes toolc export its own `__cxa_throw`, so two C++ runtimes would meet.
        if SANITIZED and name == "library.cpp":
            continue
        equal(toolc("eval", *callees, "fetch(2) + sin(0)").stdout, "84.0\n", name)
        equal(toolc("repl", *callees, stdin="fetch(1)\nfetch(3)\n").stdout, "42\n126\n", name)


def test_cxx_without_its_library():
    source = '#include <vector>\nextern "C" long get() { return std::vector<int>(9).size(); }'
    run("gcc", "-c", write("c.cpp", source))
    write("main.omm", GET + "let main() : i64 = begin return get(); end")
    contains(toolc("main.omm", "c.o", status=1).stderr, "[undefined-symbol]")
    toolc("main.omm", "c.o", "-lstdc++", status=9)


def test_how_a_program_with_objects_ends():
    source = '#include <stdio.h>\n#include <stdlib.h>\n__attribute__((destructor)) void bye(void) { puts("bye"); }\n'
    source += "int main(void) { return 9; }\nlong get(void) { int c = getchar(); if (c == 'a') abort(); if (c == 'e') exit(5); return c - '0'; }"
    run("gcc", "-c", write("c.c", source))
    write("main.omm", GET + "let main() : i64 = begin return 14 / fetch(1); end")
    for typed, status in ("2", 7), ("e", 5):
        equal(toolc("main.omm", "c.o", stdin=typed, status=status).stdout, "bye\n")
    contains(toolc("main.omm", "c.o", stdin="0", status=3).stderr, "main.omm:4:33: trap")
    toolc("main.omm", "c.o", stdin="a", status=-signal.SIGABRT)
    run("gcc", "-c", write("c.c", "int other;"))
    contains(toolc("main.omm", "c.o", status=1).stderr, "main.omm:2:10", "[undefined-symbol]")


def test_a_variadic_callee_gets_its_doubles():
    source = "#include <stdarg.h>\nlong zero(void) { return 0; }\n"
    source += "double total(long n, ...) { va_list v; va_start(v, n); double s = 0; while (n--) s += va_arg(v, double); return s; }"
    run("gcc", "-O2", "-shared", "-fPIC", write("v.c", source), "-o", "v.so")
    write(
        "main.omm",
        """external print_f64 : (f64) -> i64 = "print_f64"
    external zero : () -> i64 = "zero"
    external one : (i64, f64) -> f64 = "total"
    external two : (i64, f64, f64) -> f64 = "total"
    let main() : i64 = begin zero(); print_f64(one(1, 2.5)); zero(); return print_f64(two(2, 0.25, 8.0)); end""",
    )
    for level in "-O0", "-O2":
        equal(both_ways("main.omm", "./v.so", level), "2.5\n8.25\n")


def test_a_function_never_replaces_one_of_the_c_library():
    names = [
        "memset",
        "memcpy",
        "malloc",
        "free",
        "fwrite",
        "snprintf",
        "sigaction",
        "stdout",
        "_start",
        "timezone",
    ]
    fields = [f"f{i}" for i in range(40)]
    source = PRINT + f"type big = struct {{ {' '.join(f'{f} : i64;' for f in fields)} }}\n"
    source += "".join(f"let {name}(n : i64) : i64 = begin return n + 1; end\n" for name in names)
    source += "let last(b : big) : i64 = begin return b.f39; end\n"
    calls = (
        "(".join(names)
        + f"(last(big {{ {' '.join(f'{f} = 7;' for f in fields)} }})"
        + ")" * len(names)
    )
    write("main.omm", source + f"let main() : i64 = begin return print_i64({calls}); end")
    run("gcc", "-c", write("c.c", "int other;"))
    toolc(
        "build",
        write(
            "q.omm",
            "let qsort() : i64 = begin return 0; end let main() : i64 = begin return qsort(); end",
        ),
        "-O0",
        "-lm",
        "-o",
        "q",
    )
    assert " T qsort" not in run("nm", "q").stdout
    for flags in ["-O0"], ["-O2"], ["-O0", "-lm"], ["-O0", "c.o"]:
        equal(both_ways("main.omm", *flags), "17\n", flags)

    write(
        "own.omm",
        "let malloc(n : i64) : i64 = begin return n + 1; end\nlet strlen(n : i64) : i64 = begin return 0; end",
    )
    toolc(
        "build",
        write("a.math", '{malloc(1), strlen("abc"), 2^70}'),
        "--with",
        "own.omm",
        "-lm",
        "-o",
        "a",
    )
    equal(run("./a").stdout, f"{{2, 3, {2**70}}}\n")
    write("own.omm", "let malloc(n : i64) : i64 = begin return n + 1; end")
    write(
        "use.c",
        '#include <stdlib.h>\n#include <stdio.h>\n#include "own.h"\nint main(void) { printf("%ld", malloc_(1)); }',
    )
    for library in "own.a", "own.so":
        contains(toolc("build", "own.omm", "-o", library).stderr, "`malloc_`", "[renamed-symbol]")
        run("gcc", "use.c", f"./{library}", "-o", "use")
        equal(run("./use").stdout, "2")


def test_gdb_stops_with_the_parameters_stored():
    source = """type three = struct { x : f64; y : f64; z : f64 }
    type two = struct { n : i64; x : f64 }
    let large(v : three, n : i64) : i64 = begin
      return n;
    end
    let small(a : two, b : f64, n : i64) : i64 = begin return n; end
    let main() : i64 = begin
      return large(three { x = 1.0; y = 2.0; z = 3.0 }, 42) - small(two { n = 5; x = 0.5 }, 1.5, 42);
    end"""
    toolc("build", "-g", write("g.omm", source), "-o", "g")
    script = [
        "break large if n == 42",
        "break small if n == 42",
        "run",
        "info args",
        "continue",
        "info args",
    ]
    out = run(
        "gdb", "-batch", "-nx", *(word for line in script for word in ("-ex", line)), "./g"
    ).stdout
    contains(out, "v = {x = 1, y = 2, z = 3}\nn = 42", "a = {n = 5, x = 0.5}\nb = 1.5\nn = 42")


main()
