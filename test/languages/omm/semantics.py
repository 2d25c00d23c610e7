# RUN: %python %s
"""The spec's examples and rules, and the rulings: in memory and built, at -O0 and -O2."""

from harness import contains, equal, main, run, toolc, write

PRINTS = """
external print_i64 : (i64) -> i64 = "print_i64"
external print_f64 : (f64) -> i64 = "print_f64"
"""
MIN, MAX = -(2**63), 2**63 - 1


def everywhere(source, status=0):
    """Returns the stdout and stderr that all four ways of running agree on."""
    write("p.omm", source)
    seen = []
    for level in "-O0", "-O2":
        toolc("build", "p.omm", level, "--verify-each", "-o", "p")
        seen += [toolc("run", "p.omm", level, status=status), run("./p", status=status)]
    for done in seen:
        equal(done.stdout, seen[0].stdout, done.args)
        assert done.stderr.endswith(seen[1].stderr), done
    return seen[1].stdout, seen[1].stderr


def program(body, items=""):
    return f"let main() : i64 = begin\n{body}\nreturn 0; end\n{items}{PRINTS}"


def check_values(cases, setup="", items=""):
    """`cases` maps expressions to their values. A str is how an f64 prints."""
    lines = [f"print_{'f64' if isinstance(v, str) else 'i64'}({e});" for e, v in cases.items()]
    printed = everywhere(program(setup + "\n".join(lines), items))[0].split()
    equal(dict(zip(cases, printed, strict=True)), {e: str(v) for e, v in cases.items()})


def test_spec_struct_example():
    source = """
    type pair = struct { a : i64; b : i64; }
    external print_i64 : (i64) -> i64 = "print_i64"
    let main(u : unit) : i64 =
      begin
        let p : pair ptr = alloca<pair>();
        store<pair>(p, pair { a = 1; b = 2 });
        let a_ptr : i64 ptr = p->a;
        let b_ptr : i64 ptr = p->b;
        let s : i64 = load<i64>(a_ptr) + load<i64>(b_ptr);
        let _ : i64 = print_i64(s);
        return 0;
      end"""
    equal(everywhere(source)[0], "3\n")


def test_spec_loop_example():
    source = """
    let sum_to(n : i64) : i64 =
      begin
        let i : i64 ptr = alloca<i64>();
        let acc : i64 ptr = alloca<i64>();
        store<i64>(i, 0);
        store<i64>(acc, 0);
        while load<i64>(i) <= n do
          begin
            store<i64>(acc, load<i64>(acc) + load<i64>(i));
            store<i64>(i, load<i64>(i) + 1);
          end
        done;
        let result : i64 = load<i64>(acc);
        let _ : i64 = print_i64(result);
        return result;
      end"""
    equal(toolc("run", write("s.omm", source + PRINTS), "--entry", "sum_to", 10).stdout, "55\n55\n")
    equal(everywhere(program("sum_to(100);", source))[0], "5050\n")


def test_literals_and_comments():
    cases = {"42": 42, "-7": -7, "0x2a": 42, "0xFFFFFFFFFFFFFFFF": -1, str(MIN): MIN, "010": 10}
    cases |= {"3.14": "3.14", "-1.0e-9": "-1.0e-9", "-0.0": "-0.0", "1.0e16": "1.0e16"}
    cases |= {
        "1 (* a (* nested *) // comment *) + 1 // to the end\n": 2,
        "0.1 + 0.2": repr(0.1 + 0.2),
    }
    check_values(cases)


def test_precedence():
    check_values(
        {
            "1 + 2 * 3": 7,
            "10 - 3 - 2": 5,
            "100 / 10 / 5": 2,
            "1 lsl 2 + 1": 8,
            "6 land 1 lsl 1": 2,
            "3 lxor 1 land 2": 3,
            "1 lor 3 lxor 1": 3,
            "2 = 2 lor 1": 0,
            "x -1": 4,
            "- -x * 2": 10,
            "1 < 2 > (0)": 1,
            "if 0 then 1 else 2 = 2": 1,
            "if 0 then 1 else if 0 then 2 else 3": 3,
            "if -5 then 1.5 else 2.5": "1.5",
        },
        "let x : i64 = 5;",
    )


def test_integer_arithmetic():
    cases = {
        f"{MAX} + 1": MIN,
        f"{MIN} - 1": MAX,
        f"{MAX} * 2": -2,
        f"-({MIN})": MIN,
        "-7 / 2": -3,
        "7 / -2": -3,
        "-7 % 2": -1,
        "7 % -2": 1,
        f"{MIN} / -1": MIN,
        f"{MIN} % -1": 0,
        "7 / -1": -7,
        "1 lsl 64": 1,
        "1 lsl 65": 2,
        "1 lsl -1": MIN,
        "-8 asr 65": -4,
        "-1 lsr 60": 15,
        "12 land 10": 8,
        "12 lor 10": 14,
        "12 lxor 10": 6,
    }
    cases |= {
        f"-1 {op} 2": v for op, v in {"=": 0, "<>": 1, "<": 1, "<=": 1, ">": 0, ">=": 0}.items()
    }
    check_values(cases)
    # Again with operands that no optimiser can know.
    hidden = {
        e.rsplit(" ", 1)[0] + f" ({e.rsplit(' ', 1)[1]} + z)": v
        for e, v in cases.items()
        if " " in e
    }
    check_values(hidden, "let z : i64 = clock() lsr 63;", 'external clock : () -> i64 = "clock"')


def test_floating_point():
    cases = {f"nan {op} nan": int(op == "<>") for op in ["=", "<>", "<", "<=", ">", ">="]}
    cases |= {"1.0 / 0.0": "inf", "nan": "nan", "0.1 * 10.0 - 1.0": "0.0", "0.0 = -0.0": 1}
    cases |= {"f64_of_i64(-3)": "-3.0", "i64_of_f64(-2.9)": -2, f"i64_of_f64({MIN}.0)": MIN}
    check_values(cases, "let nan : f64 = 0.0 / 0.0;")


def test_structs_and_layout():
    items = """
    type outer = struct { tag : i64; nothing : unit; inner : point; next : outer ptr }
    type point = struct { x : f64; y : f64; }
    type bits = struct { low : i64; high : i64 }
    let flip(p : point, u : unit) : point = begin return point { y = p.x; x = p.y; } end
    """
    setup = """let p : outer ptr = alloca<outer>();
    store<outer>(p, outer { next = p; inner = point { x = 1.0; y = 2.0 }; nothing = (); tag = 7 });
    store<f64>(field_addr<point, f64>(p->inner, field = y), 3.0);
    let all : point ptr = alloca_array<point>(3);
    store<point>(ptr_add<point>(all, 2), flip(load<outer>(p).inner, ()));
    """
    cases = {
        "sizeof<outer>()": 32,
        "sizeof<unit>()": 0,
        "alignof<unit>()": 1,
        "alignof<point>()": 8,
    }
    cases |= {"sizeof<i64 ptr ptr>()": 8, "offsetof<outer>(inner)": 8, "offsetof<outer>(next)": 24}
    cases |= {"load<outer>(load<outer ptr>(p->next)).tag": 7, "load<f64>(all[2]->x)": "3.0"}
    cases |= {"load<f64>(ptr_cast<point, f64>(all[3])[-1])": "1.0"}
    cases |= {"bitcast<point ptr, i64>(all[1]) - bitcast<point ptr, i64>(all)": 16}
    cases |= {"bitcast<f64, i64>(1.0)": 0x3FF << 52}
    cases |= {"bitcast<point, bits>(load<point>(all[2])).high": 0x3FF << 52}
    # Memory has no type-based aliasing rule.
    cases |= {"load<i64>(ptr_cast<f64, i64>(p->inner->x))": 0x3FF << 52}
    check_values(cases, setup, items)


def test_globals_in_any_order():
    items = """let corner : point = point { x = width; y = -2.5 };
    let width : f64 = side; let side : f64 = 4.0; let nothing : unit = ();
    type point = struct { x : f64; y : f64 }
    let even(n : i64) : i64 = begin return if n = 0 then 1 else odd(n - 1); end
    let odd(n : i64) : i64 = begin return if n = 0 then 0 else even(n - 1); end"""
    check_values({"corner.x * corner.y": "-10.0", "even(10)": 1, "odd(10)": 0}, items=items)


def test_scopes_and_order():
    body = """let x : i64 = 1; let x : i64 = x + 1;
    begin let x : i64 = 10; print_i64(x) end; print_i64(x);
    if x = 1 then begin print_i64(3); end else if x = 2 then begin print_i64(4); end;
    if 0 then begin print_i64(0); end;
    let _ : i64 = print_i64(5) + both(print_i64(6), print_i64(7));
    let _ : two = two { b = print_i64(8); a = print_i64(9) };
    let u : unit = while 0 do begin end done;
    print_i64(early(1)); print_i64(early(0));"""
    items = """type two = struct { a : i64; b : i64 }
    let both(_ : i64, _ : i64) : i64 = begin return 0; end
    let early(c : i64) : i64 = begin
      let v : i64 = if c then begin return 11; end else 12;
      while 1 do begin return v; end done;
    end"""
    equal(
        everywhere(program(body, items))[0].split(),
        ["10", "2", "4", "5", "6", "7", "8", "9", "11", "12"],
    )


def test_alloca_in_a_loop_is_fresh():
    body = """let head : cell ptr ptr = alloca<cell ptr>(); let i : i64 ptr = alloca<i64>();
    store<i64>(i, 1);
    while load<i64>(i) <= 3 do begin
      let c : cell ptr = alloca<cell>();
      store<cell>(c, cell { value = load<i64>(i); next = load<cell ptr>(head) });
      store<cell ptr>(head, c); store<i64>(i, load<i64>(i) + 1);
    end done;
    let c : cell = load<cell>(load<cell ptr>(head));
    print_i64(c.value); print_i64(load<cell>(c.next).value);
    print_i64(load<cell>(load<cell>(c.next).next).value);"""
    items = "type cell = struct { value : i64; next : cell ptr }"
    equal(everywhere(program(body, items))[0], "3\n2\n1\n")


def test_temporaries_keep_the_stack_flat():
    items = """type big = struct { a : i64; b : i64; c : i64 }
    let turn(v : big) : big = begin return big { a = v.b; b = v.c; c = v.a + 1 }; end"""
    body = """let v : big ptr = alloca<big>(); store<big>(v, big { a = 0; b = 0; c = 0 });
    let i : i64 ptr = alloca<i64>(); store<i64>(i, 0);
    while load<i64>(i) < 100000000 do begin
      let own : big ptr = alloca<big>();
      store<big>(own, turn(load<big>(v))); store<big>(v, load<big>(own));
      store<i64>(i, load<i64>(i) + 1);
    end done;
    print_i64(load<big>(v).c);"""
    equal(everywhere(program(body, items))[0], "33333334\n")


def test_traps():
    for expression, reason in {
        "1 / 0": "division by zero",
        "1 % (2 - 2)": "remainder by zero",
        "i64_of_f64(0.0 / 0.0)": "i64_of_f64",
        f"i64_of_f64({MAX + 1}.0)": "i64_of_f64",
        "i64_of_f64(-1.0e19)": "i64_of_f64",
        "alloca_array<i64>(-1)": "alloca_array of a negative",
        "alloca_array<i64>(1 lsl 61)": "alloca_array of a count that overflows",
    }.items():
        out, err = everywhere(program(f"print_i64(1);\n  {expression}; print_i64(2);"), status=3)
        equal(out, "1\n")
        assert err.startswith(f"p.omm:3:3: trap: {reason}"), err


def test_stack_exhaustion():
    for items in [
        "let f(n : i64) : i64 = begin return 1 + f(n + 1); end",
        "let f(n : i64) : i64 = begin return g(n); end let g(n : i64) : i64 = begin return f(n); end",
        "let f(n : i64) : i64 = begin if n < 0 then begin return 0; end; return f(n + 1) lsr f(n) ; end",
        'external use : (i64 ptr) -> i64 = "time"'
        "let f(n : i64) : i64 = begin return use(alloca_array<i64>(use(alloca<i64>()) lsl 10)); end",
    ]:
        out, err = everywhere(program("print_i64(1); print_i64(f(0));", items), status=3)
        equal(out, "1\n")
        contains(err, "p.omm: trap: stack overflow")


def test_exit_status():
    everywhere("let main() : i64 = begin return 300; end", status=44)
    everywhere("let main(u : unit) : unit = begin return u; end")


def test_own_functions_with_the_names_of_the_c_library():
    items = """external root : (f64) -> f64 = "sqrt"
    let sqrt(x : f64) : f64 = begin return root(x) + 1.0; end
    let sin(x : f64) : f64 = begin return x + 1.0; end
    let fwrite(x : i64) : i64 = begin return x + 1; end"""
    check_values({"sqrt(9.0)": "4.0", "sin(0.0)": "1.0", "fwrite(1)": 2}, items=items)


def test_one_symbol_at_two_types():
    items = """external ints : (i64 ptr, i64) -> unit = "printf"
    external doubles : (i64 ptr, f64) -> unit = "printf" """
    body = """let f : i64 ptr = alloca<i64>();
    store<i64>(f, 0x0a646c25); ints(f, 7); store<i64>(f, 0x0a6725); doubles(f, 2.5);"""
    equal(everywhere(program(body, items))[0], "7\n2.5\n")


def test_flat_chains_are_not_nesting():
    ladder = " else ".join(f"if x = {i} then {i * 2}" for i in range(1500))
    check_values(
        {"+".join(["x"] * 20000): 1200 * 20000, ladder + " else 0": 2400}, "let x : i64 = 1200;"
    )


main()
