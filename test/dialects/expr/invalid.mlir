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
