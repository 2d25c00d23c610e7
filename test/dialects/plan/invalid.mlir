// RUN: toolc-opt %s --split-input-file --verify-diagnostics

// expected-error @+1 {{must have one parameter for each block argument}}
plan.def @p [] meta [] formulas [] {
^bb0(%x: f64):
}

// -----
// expected-error @+1 {{parameter "x" must be f64, f32, i64, i1 or !plan.str}}
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: i8):
}

// -----
// expected-error @+1 {{default of "x" must have its type}}
plan.def @p [#plan.parameter<"x" = true>] meta [] formulas [] {
^bb0(%x: f64):
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  plan.output "y" = %x label "a" : f64
  // expected-error @+1 {{repeats an output's name}}
  plan.output "y" = %x label "b" : f64
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: i64):
  // expected-error @+1 {{cannot be part of a plan}}
  %0 = arith.divsi %x, %x : i64
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: i1):
  %0 = arith.andi %x, %x : i1
  // expected-error @+1 {{must be about a parameter, a const or a let}}
  plan.assert %x msg "m" text "x" about %0 : i1
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  // expected-error @+1 {{clamp takes 3 argument(s)}}
  %0 = plan.call clamp(%x) text ""
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: i1):
  // expected-error @+1 {{must end with plan.yield}}
  %0 = plan.and %x {
    llvm.unreachable
  }
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: i1):
  // expected-error @+1 {{must end with plan.yield}}
  %0 = plan.or %x {
    llvm.unreachable
  }
}

// -----
func.func @f(%x: f64) {
  // expected-error @+1 {{expects parent op 'plan.def'}}
  %0 = plan.let "y" = %x text "x" : f64
  return
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  // expected-error @+1 {{"gamma" is not a built-in function}}
  %0 = plan.call gamma(%x) text ""
}

// -----
// An operator that cannot fail is an op of `arith`, and has no call.
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  // expected-error @+1 {{"add" is not a built-in function}}
  %0 = plan.call add(%x, %x) text ""
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  // expected-error @+1 {{pi takes 0 argument(s)}}
  %0 = plan.call pi(%x) text ""
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  // expected-error @+1 {{cannot be part of a plan}}
  %0 = arith.fptosi %x : f64 to i32
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  // expected-error @+1 {{cannot be part of a plan}}
  %0 = math.sqrt %x : f64
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f32):
  // expected-error @+1 {{operand #0 must be}}
  plan.output "x" = %x label "x" : f32
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  // expected-error @+1 {{all of {value, result} have same type}}
  %0 = "plan.const"(%x) {name = "y", text = "x"} : (f64) -> i64
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: i1):
  %0 = plan.and %x {
    // expected-error @+1 {{expects parent op 'plan.def'}}
    plan.assert %x msg "m" text "x"
    plan.yield %x
  }
}

// -----
func.func @f(%x: f64) {
  // expected-error @+1 {{expects parent op 'plan.def'}}
  plan.output "x" = %x label "x" : f64
  return
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: i1):
  // expected-error @+1 {{expects parent op to be one of 'plan.and, plan.or, plan.cond, plan.masked, plan.solve, plan.sum, plan.fn, plan.plot'}}
  plan.yield %x
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: i1):
  // expected-error @+1 {{region should have no arguments}}
  %0 = plan.or %x {
  ^bb0(%y: i1):
    plan.yield %y
  }
}

// -----
plan.def @p [] meta [] formulas [] {
  // expected-error @+1 {{expects parent op 'builtin.module'}}
  plan.def @q [] meta [] formulas [] {
  ^bb0:
  }
}

// -----
// expected-error @+1 {{attribute 'parameters' failed to satisfy constraint}}
plan.def @p ["x"] meta [] formulas [] {
^bb0(%x: f64):
}

// -----
// expected-error @+1 {{attribute 'meta' failed to satisfy constraint}}
plan.def @p [] meta ["civil"] formulas [] {
^bb0:
}
