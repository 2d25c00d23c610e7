// RUN: toolc-opt %s --split-input-file --verify-diagnostics

expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{this is not a mathexpr constant}}
  %0 = expr.constant <"?">
  expr.yield %x
}

// -----
// expected-error @+1 {{must take an !expr.value for each capture and parameter}}
expr.func @f "f" captures 2 {
^bb0(%x: !expr.value):
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{cannot be part of an expr.func}}
  %0 = arith.constant true
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{must end with expr.yield}}
  %0 = expr.if %x {
    llvm.unreachable
  } else {
    expr.yield %x
  }
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{must name a built-in that takes this many arguments}}
  %0 = expr.apply "sqrt"(%x, %x)
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{must name an error}}
  %0 = expr.fail "oops" ""
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{@g is not an expr.global}}
  %0 = expr.load @g
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{@g is not an expr.global}}
  %0 = expr.is_set @g
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{@g is not an expr.global}}
  %0 = expr.stamp @g
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{@g is not an expr.global}}
  expr.store @g = %x
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{must name an expr.func with this many captures}}
  %0 = expr.closure @f(%x)
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{must name an expr.func with this many arguments}}
  %0 = expr.call @f()
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{must give a type for each argument and output}}
  %0 = expr.foreign "g"(%x) ["u8"] -> []
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{must give a unit or nothing for each f64 of a plan}}
  %0 = expr.foreign "g"(%x) ["f64"] -> ["str"] messages "why" {parameter_units = ["mtr"]}
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{must give a unit or nothing for each f64 of a plan}}
  %0 = expr.foreign "g"(%x) ["f64"] -> ["str"] messages "why" {parameter_units = ["m", "m"]}
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{must give a unit or nothing for each f64 of a plan}}
  %0 = expr.foreign "g"(%x) ["f64"] -> ["str"] messages "why" {output_units = ["m"]}
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{must end, through its loops and conditions, with expr.emit}}
  %0 = expr.gather () {
    %1 = expr.box %x
  }
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{must name a reduction that takes these arguments}}
  %0 = expr.gather "sqrt"() {
    expr.emit %x
  }
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  %0 = expr.gather () {
    // expected-error @+1 {{must take one !expr.value}}
    expr.for %x {
      expr.emit %x
    }
  }
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  %0 = expr.gather () {
    // expected-error @+1 {{must be in a fold}}
    %1 = expr.so_far
    expr.emit %1
  }
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{can stop only if it names a search}}
  %0 = expr.gather "sum"() stops {
    expr.emit %x
  }
  expr.yield %0
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{can take rows only if it stops}}
  %0 = expr.gather "any"() rows {
    expr.emit %x
  }
  expr.yield %0
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{must name a reduction that takes these arguments}}
  %0 = expr.gather "take"(%x) {
    expr.emit %x
  }
  expr.yield %0
}

// -----
expr.kernel @same -> !expr.value<real> {
^bb0(%x: !expr.value<real>):
  expr.yield %x : !expr.value<real>
}
expr.func @f "f(xs)" captures 0 {
^bb0(%xs: !expr.value):
  %0 = expr.gather "any"() stops {
    // expected-error @+1 {{cannot have a kernel in a gather that stops}}
    expr.for %xs kernel @same {
    ^bb0(%x: !expr.value):
      expr.emit %x
    }
  }
  expr.yield %0
}

// -----
expr.func @f "f()" captures 0 {
  // expected-error @+1 {{@missing is not an expr.global}}
  %0 = expr.may_assign () [@missing]
  expr.yield %0
}

// -----
// expected-error @+1 {{@missing is not an expr.global}}
expr.func @f "f(x)" captures 0 only_reads [@missing] {
^bb0(%x: !expr.value):
  expr.yield %x
}
