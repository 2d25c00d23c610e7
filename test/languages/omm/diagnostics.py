# RUN: %python %s
from harness import diagnose, equal, expect_diagnostic, main

POINT = "\ntype point = struct { x : f64; y : f64 }"
PARAMETERS = "n : i64, d : f64, p : point ptr, v : point, q : i64 ptr"

STATEMENTS = [
    ("let a : i64 = ¦1.5;", "type-mismatch", "expected `i64` for `a`, found `f64`"),
    ("let a : f64 = ¦1;", "type-mismatch", "write `1.0`"),
    ("¦n + d;", "type-mismatch", "not `i64` and `f64`", "f64_of_i64(n)"),
    ("¦d % d;", "type-mismatch", "takes two `i64`s"),
    ("¦q < q;", "type-mismatch", "bitcast<i64 ptr, i64>"),
    ("¦q[0] + 1;", "type-mismatch", "load<i64>(q[0])"),
    ("let a : i64 = ¦q[n];", "type-mismatch", "load<i64>(q[n])"),
    ("¦p.x;", "type-mismatch", "load<f64>(p->x)"),
    ("¦v->x;", "type-mismatch", "v.x"),
    ("¦n[0];", "type-mismatch", "only a pointer"),
    ("-¦v;", "type-mismatch", "after `-`"),
    ("if ¦d then begin end;", "type-mismatch", "as a condition"),
    ("let a : i64 = if n then 1 else ¦d;", "type-mismatch", "first branch"),
    ("bitcast¦<i64, point>(n);", "type-mismatch", "8 bytes", "16"),
    ("field_addr¦<point, i64>(p, field = x);", "type-mismatch", "is `f64`, not `i64`"),
    ('¦"text";', "type-mismatch", "no strings"),
    ("let ¦a = d;", "missing-type", "`a : f64`"),
    ("let a : ¦int = 1;", "unknown-type", "`i64`"),
    ("let a : i64 = ¦if n then 1;", "missing-else"),
    ("¦point { x = d };", "missing-field", "`y`"),
    ("point { x = d; y = d; ¦x = d };", "duplicate-name"),
    ("point { x = d; ¦yy = d };", "unknown-field", "did you mean `y`"),
    ("offsetof<point>(¦z);", "unknown-field"),
    ("¦f(1);", "argument-count", "takes 5 arguments, not 1"),
    ("¦store<i64>(q);", "argument-count", "store<t>(p, value)"),
    ("¦load(q);", "invalid-intrinsic", "load<t>(p)"),
    ("bitcast¦<i64>(n);", "invalid-intrinsic", "2 type arguments"),
    ("field_addr<point, f64>(p, ¦x);", "invalid-intrinsic", "field = x"),
    ("let _ : i64 = 1; ¦_;", "undefined-name", "cannot be read"),
    ("begin let inner : i64 = 1; end; ¦inner;", "undefined-name"),
    ("¦print_i64(n);", "undefined-name", "external print_i64"),
    ("let ¦Big : i64 = 1;", "invalid-name", "uppercase"),
    ("¦9223372036854775808;", "invalid-number"),
    ("¦-9223372036854775809;", "invalid-number"),
    ("¦0x00000000000000001;", "invalid-number"),
    ("¦1.0e999;", "invalid-number"),
    ("¦10L;", "invalid-number"),
    ("n ¦== 1;", "foreign-syntax", "write `=`"),
    ("n ¦!= 1;", "foreign-syntax", "write `<>`"),
    ("n ¦&& n;", "foreign-syntax", "write `land`"),
    ("¦!n;", "foreign-syntax", "n = 0"),
    ("¦*q;", "foreign-syntax", "load<i64>(q)"),
    ("n ¦= 1;", "foreign-syntax", "no assignment", "alloca<i64>"),
    ("q[1] ¦= 2;", "foreign-syntax", "store<i64>(q[1], 2)"),
    ("q ¦+= 2;", "foreign-syntax", "store<i64>(q, load<i64>(q) + 2)"),
    ("let a : i64 = 1 ¦in a;", "foreign-syntax", "write `;`"),
    ("¦/* c */", "foreign-syntax", "(* … *)"),
    ("let a : i64 = 1¦\nlet b : i64 = 2;", "missing-token", "expected `;` after the let"),
    ("if n¦ begin end;", "missing-token", "expected `then`"),
    ("return 1; ¦n;", "unreachable-code"),
]

ITEMS = [
    ("let ¦rec f() : i64 = begin return f(); end", "foreign-syntax", "without `rec`"),
    ("let f(c : i64) : i64 = begin if c then begin return 1; end; ¦end", "missing-return"),
    ("let f(c : i64) : i64 = begin while c do begin return 1; end done; ¦end", "missing-return"),
    ("let f() : unit = begin ¦return; end", "missing-return", "return ();"),
    ("let f() : i64 = ¦1", "missing-return", "begin return 1; end"),
    ("let ¦f() = begin return 1; end", "missing-type", "result type"),
    ("let f(a : i64, ¦a : i64) : i64 = begin return a; end", "duplicate-name"),
    ("let g : i64 = 1; let ¦g : i64 = 2;", "duplicate-name"),
    ("type ¦i64 = struct { }", "duplicate-name", "built-in"),
    ("let g : i64 = ¦1 + 2;", "invalid-global"),
    ("let g : i64 = ¦sizeof<i64>();", "invalid-global"),
    ("let g : i64 = h; let h : i64 = ¦g;", "cyclic-definition"),
    ("type a = struct { b : b } type b = struct { ¦a : a }", "cyclic-definition", "a ptr"),
    ("let ¦main(n : i64) : i64 = begin return n; end", "invalid-main"),
    ('external f : () -> i64 = ¦"two words"', "invalid-name"),
    ("¦(* open (* closed *)", "unclosed-comment"),
    (
        "let f() : i64 ptr = begin let p : i64 ptr = alloca<i64>(); return ¦p[0]; end",
        "dangling-pointer",
    ),
]


def test_statements():
    for statement, *expected in STATEMENTS:
        source = f"let f({PARAMETERS}) : i64 = begin\n{statement}\nreturn 0; end{POINT}"
        expect_diagnostic("m.omm", source, *expected)


def test_items():
    for item, *expected in ITEMS:
        expect_diagnostic("m.omm", item, *expected)


def test_every_mistake_is_reported():
    source = "let f() : i64 = begin\nlet a : i64 = 1\nlet b : f64 = a;\nreturn c;\nend"
    found = [(d["line"], d["name"]) for d in diagnose("m.omm", source)]
    equal(found, [(2, "missing-token"), (3, "type-mismatch"), (4, "undefined-name")])


def test_huge_structs():
    def doubling(levels):
        types = "type s0 = struct { a : i64 }\n"
        return types + "".join(
            f"type s{i + 1} = struct {{ a : s{i}; b : s{i} }}\n" for i in range(levels)
        )

    equal(diagnose("m.omm", doubling(15)), [])
    equal({d["name"] for d in diagnose("m.omm", doubling(70))}, {"struct-too-large"})
    expect_diagnostic(
        "m.omm", doubling(15) + 'external f : (¦s15) -> i64 = "f"', "struct-too-large"
    )


def test_comparisons_that_need_brackets():
    def function(expression):
        return f"let f(x : i64) : i64 = begin return {expression}; end"

    for expression, *pieces in [
        ("x > 1 land x < 5", "`(x > (1 land x)) < 5`", "`(x > 1) land (x < 5)`"),
        ("x = 1 lor x = 2 lor x = 3", "`(x = 1) lor (x = 2) lor (x = 3)`"),
        ("x land 1 = 0", "`(x land 1) = 0`"),
        ("0 <> x + 1 lxor 2", "`0 <> (x + 1 lxor 2)`"),
        ("0 < x < 9", "`(0 < x) < 9`"),
    ]:
        expect_diagnostic("t.omm", function("¦" + expression), "unclear-comparison", *pieces)
    for expression in "(x > 1) land (x < 5)", "(x land 1) = 0", "(x < 1) = (x > 2)", "x lsl 1 < 4":
        equal(diagnose("t.omm", function(expression)), [])


main()
