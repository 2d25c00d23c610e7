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
