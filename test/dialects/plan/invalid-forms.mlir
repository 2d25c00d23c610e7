// RUN: toolc-opt %s --split-input-file --verify-diagnostics

plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  %y = plan.let "y" = %x text "" : f64
  // expected-error @+1 {{must be about a parameter}}
  plan.range %y from 0.0 text "" : f64
}

// -----
plan.def @p [#plan.parameter<"n">] meta [] formulas [] {
^bb0(%n: i64):
  // expected-error @+1 {{must have ends of its parameter's type}}
  plan.range %n from 0.5 text "" : i64
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  // expected-error @+1 {{must have finite ends}}
  plan.range %x to 0x7FF8000000000000 : f64 text "" : f64
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  // expected-error @+1 {{must not start above its end}}
  plan.range %x from 2.0 to 1.0 text "" : f64
}

// -----
plan.def @p [#plan.parameter<"n">] meta [] formulas [] {
^bb0(%n: i64):
  // expected-error @+1 {{must not start above its end}}
  plan.range %n from 2 to -3 text "" : i64
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  plan.range %x from 0.0 text "" : f64
  // expected-error @+1 {{repeats a parameter's range}}
  plan.range %x to 1.0 text "" : f64
}

// -----
plan.def @p [#plan.parameter<"x">, #plan.parameter<"on">] meta [] formulas [] {
^bb0(%x: f64, %on: i1):
  // expected-error @+1 {{must have two sides in one unit, or none}}
  plan.verify "v" = %on label "" text "" ratio %x : f64
}

// -----
!m = !plan.quantity<"m">
plan.def @p [#plan.parameter<"x">, #plan.parameter<"on">, #plan.parameter<"L">] meta [] formulas [] {
^bb0(%x: f64, %on: i1, %L: !m):
  // expected-error @+1 {{must have two sides in one unit, or none}}
  plan.verify "v" = %on label "" text "" ratio %x, %L : f64, !m
}

// -----
!C = !plan.quantity<"degC">
plan.def @p [#plan.parameter<"on">, #plan.parameter<"T">] meta [] formulas [] {
^bb0(%on: i1, %T: !C):
  // expected-error @+1 {{cannot have a ratio of temperature points}}
  plan.verify "v" = %on label "" text "" ratio %T, %T : !C, !C
}

// -----
plan.def @p [#plan.parameter<"on">] meta [] formulas [] {
^bb0(%on: i1):
  // expected-error @+1 {{repeats the output's name `v_ratio`}}
  plan.verify "v" = %on label "" text ""
  plan.output "v_ratio" = %on label "" : i1
}

// -----
plan.def @p [] meta [] formulas [] {
  // expected-error @+1 {{must have an i32 as its plan.place}}
  plan.prose "" {plan.place = "first"}
}

// -----
plan.def @p [] meta [] formulas [] {
  // expected-error @+1 {{must have a string as its plan.note}}
  plan.prose "" {plan.note = 1}
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  // expected-error @+1 {{must have strings as its plan.path}}
  %0 = plan.call sqrt(%x) text "" {plan.path = [1]}
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  // expected-error @+1 {{must have conditions with an arm each, and a last arm}}
  %0 = plan.cond : f64 else { plan.yield %x : f64 }
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  %0 = plan.cond : f64 if {
    // expected-error @+1 {{must give 'i1'}}
    plan.yield %x : f64
  } then { plan.yield %x : f64 } else { plan.yield %x : f64 }
}

// -----
!m = !plan.quantity<"m">
plan.def @p [#plan.parameter<"x">, #plan.parameter<"on">, #plan.parameter<"L">] meta [] formulas [] {
^bb0(%x: f64, %on: i1, %L: !m):
  %0 = plan.cond : f64 if { plan.yield %on } then { plan.yield %x : f64 } else {
    // expected-error @+1 {{must give 'f64'}}
    plan.yield %L : !m
  }
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  // expected-error @+1 {{must end with plan.yield}}
  %0 = plan.cond : f64 if { llvm.unreachable } then { plan.yield %x : f64 } else { plan.yield %x : f64 }
}

// -----
plan.def @p [#plan.parameter<"x">, #plan.parameter<"on">] meta [] formulas [] {
^bb0(%x: f64, %on: i1):
  %0 = plan.masked %on : f64 {
    // expected-error @+1 {{must give 'f64'}}
    plan.yield %x, %x : f64, f64
  }
}

// -----
!m = !plan.quantity<"m">
plan.def @p [#plan.parameter<"x">, #plan.parameter<"L">] meta [] formulas [] {
^bb0(%x: f64, %L: !m):
  // expected-error @+1 {{must have its bounds, one unknown and its result in one unit}}
  %0 = plan.solve "y" from %x to %L text "" : (f64, !m) -> f64 {
  ^bb0(%y: f64):
    plan.yield %y, %x : f64, f64
  }
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  // expected-error @+1 {{must have its bounds, one unknown and its result in one unit}}
  %0 = plan.solve "y" from %x to %x text "" : (f64, f64) -> f64 {
    plan.yield %x, %x : f64, f64
  }
}

// -----
!m = !plan.quantity<"m">
plan.def @p [#plan.parameter<"x">, #plan.parameter<"L">] meta [] formulas [] {
^bb0(%x: f64, %L: !m):
  %0 = plan.solve "y" from %x to %x text "" : (f64, f64) -> f64 {
  ^bb0(%y: f64):
    // expected-error @+1 {{must give two numbers in one unit}}
    plan.yield %y, %L : f64, !m
  }
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  %r1 = plan.solve "y" from %x to %x text "" : (f64, f64) -> f64 {
  ^bb0(%y1: f64):
    %r2 = plan.solve "y" from %x to %x text "" : (f64, f64) -> f64 {
    ^bb0(%y2: f64):
      %r3 = plan.solve "y" from %x to %x text "" : (f64, f64) -> f64 {
      ^bb0(%y3: f64):
        %r4 = plan.solve "y" from %x to %x text "" : (f64, f64) -> f64 {
        ^bb0(%y4: f64):
          // expected-error @+1 {{nests solves more than 4 deep}}
          %r5 = plan.solve "y" from %x to %x text "" : (f64, f64) -> f64 {
          ^bb0(%y5: f64):
            plan.yield %y5, %x : f64, f64
          }
          plan.yield %y4, %x : f64, f64
        }
        plan.yield %y3, %x : f64, f64
      }
      plan.yield %y2, %x : f64, f64
    }
    plan.yield %y1, %x : f64, f64
  }
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  %f = plan.fn "f" [] text "" : () -> f64 {
    %r1 = plan.solve "y" from %x to %x text "" : (f64, f64) -> f64 {
    ^bb0(%y1: f64):
      %r2 = plan.solve "y" from %x to %x text "" : (f64, f64) -> f64 {
      ^bb0(%y2: f64):
        %r3 = plan.solve "y" from %x to %x text "" : (f64, f64) -> f64 {
        ^bb0(%y3: f64):
          plan.yield %y3, %x : f64, f64
        }
        plan.yield %y2, %x : f64, f64
      }
      plan.yield %y1, %x : f64, f64
    }
    plan.yield %r1 : f64
  }
  %r1 = plan.solve "y" from %x to %x text "" : (f64, f64) -> f64 {
  ^bb0(%y1: f64):
    %r2 = plan.solve "y" from %x to %x text "" : (f64, f64) -> f64 {
    ^bb0(%y2: f64):
      // expected-error @+1 {{nests solves more than 4 deep}}
      %0 = plan.apply %f() text "" : () -> f64
      plan.yield %y2, %x : f64, f64
    }
    plan.yield %y1, %x : f64, f64
  }
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  // expected-error @+1 {{must count with one f64}}
  %0 = plan.sum "i" from %x to %x text "" : f64 {
  ^bb0(%i: i64):
    plan.yield %x : f64
  }
}

// -----
!C = !plan.quantity<"degC">
plan.def @p [#plan.parameter<"x">, #plan.parameter<"T">] meta [] formulas [] {
^bb0(%x: f64, %T: !C):
  // expected-error @+1 {{cannot add temperature points}}
  %0 = plan.sum "i" from %x to %x text "" : !C {
  ^bb0(%i: f64):
    plan.yield %T : !C
  }
}

// -----
!m = !plan.quantity<"m">
plan.def @p [#plan.parameter<"x">, #plan.parameter<"L">] meta [] formulas [] {
^bb0(%x: f64, %L: !m):
  %0 = plan.sum "i" from %x to %x text "" : f64 {
  ^bb0(%i: f64):
    // expected-error @+1 {{must give 'f64'}}
    plan.yield %L : !m
  }
}

// -----
plan.def @p [] meta [] formulas [] {
  // expected-error @+1 {{must have a name and a block argument for each parameter}}
  %f = plan.fn "f" [] text "" : (f64) -> f64 {
  ^bb0(%a: f64):
    plan.yield %a : f64
  }
}

// -----
plan.def @p [] meta [] formulas [] {
  // expected-error @+1 {{must have a name and a block argument for each parameter}}
  %f = plan.fn "f" ["a"] text "" : (i64) -> f64 {
  ^bb0(%a: f64):
    plan.yield %a : f64
  }
}

// -----
plan.def @p [] meta [] formulas [] {
  // expected-error @+1 {{must take a plan's values, and give one}}
  %f = plan.fn "f" [] text "" : () -> () { plan.yield }
}

// -----
plan.def @p [#plan.parameter<"on">] meta [] formulas [] {
^bb0(%on: i1):
  // expected-error @+1 {{must take a plan's values, and give one}}
  %f = plan.fn "f" ["a"] text "" : (i8) -> i1 {
  ^bb0(%a: i8):
    plan.yield %on
  }
}

// -----
plan.def @p [#plan.parameter<"on">] meta [] formulas [] {
^bb0(%on: i1):
  %f = plan.fn "f" [] text "" : () -> f64 {
    // expected-error @+1 {{must give 'f64'}}
    plan.yield %on
  }
}

// -----
plan.def @p [] meta [] formulas [] {
  // expected-note @+1 {{operand defined here}}
  %f = plan.fn "f" [] text "" : () -> f64 {
    // expected-error @+1 {{does not dominate this use}}
    %0 = plan.apply %f() text "" : () -> f64
    plan.yield %0 : f64
  }
}

// -----
func.func @f(%f: () -> f64) {
  // expected-error @+1 {{must call a plan.fn}}
  %0 = plan.apply %f() text "" : () -> f64
  return
}

// -----
!m = !plan.quantity<"m">
plan.def @p [#plan.parameter<"L">] meta [] formulas [] {
^bb0(%L: !m):
  %f = plan.fn "f" ["a"] text "" : (f64) -> f64 {
  ^bb0(%a: f64):
    plan.yield %a : f64
  }
  // expected-error @+1 {{must have the types of its function}}
  %0 = plan.apply %f(%L) text "" : (f64) -> f64 as (!m) -> f64
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  // expected-error @+1 {{expected a type with one result}}
  %0 = plan.call sqrt(%x) text "" : (f64) -> ()
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  %f = plan.fn "f" [] text "" : () -> f64 { plan.yield %x : f64 }
  // expected-error @+1 {{must draw a plan.fn from one number to another}}
  plan.plot %f label "" text "" : () -> f64 { plan.yield %x, %x : f64, f64 }
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  %f = plan.fn "f" ["a"] text "" : (f64) -> f64 {
  ^bb0(%a: f64):
    plan.yield %a : f64
  }
  plan.plot %f label "" text "" : (f64) -> f64 {
    // expected-error @+1 {{must give 'f64', 'f64'}}
    plan.yield %x : f64
  }
}

// -----
plan.def @p [] meta [] formulas [] {
  // expected-error @+1 {{calls @q, which is no plan}}
  plan.invoke "b" = @q() text "" : () -> ()
}

// -----
!m = !plan.quantity<"m">
plan.def private @q [#plan.parameter<"L">] meta [] formulas [] {
^bb0(%L: !m):
  plan.output "L" = %L label "" unit "m" checked : !m
}
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  // expected-error @+1 {{must have the types of its callee}}
  %0 = plan.invoke "b" = @q(%x) text "" : (f64) -> !m
}

// -----
!m = !plan.quantity<"m">
plan.def private @q [#plan.parameter<"L">] meta [] formulas [] {
^bb0(%L: !m):
  plan.output "L" = %L label "" unit "m" checked : !m
}
plan.def @p [#plan.parameter<"L">] meta [] formulas [] {
^bb0(%L: !m):
  // expected-error @+1 {{must have the types of its callee}}
  plan.invoke "b" = @q(%L) text "" : (!m) -> ()
}

// -----
plan.def @p [] meta [] formulas [] {
  // expected-error @+1 {{closes a cycle of calls through @p}}
  plan.invoke "b" = @p() text "" : () -> ()
}

// -----
plan.def @q [] meta [] formulas [] {
  plan.invoke "a" = @p() text "" : () -> ()
}
plan.def @p [] meta [] formulas [] {
  // expected-error @+1 {{closes a cycle of calls through @q}}
  plan.invoke "b" = @q() text "" : () -> ()
}
