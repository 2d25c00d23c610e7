// RUN: toolc-opt %s --split-input-file --verify-diagnostics

// The rules that hold refined types to what a value can be.

// expected-error @+1 {{`float` is not a kind}}
expr.global @g : !expr.value<float>

// -----
// expected-error @+1 {{only a container has elements, and only a function a name}}
expr.global @g : !expr.value<real of real>

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{expected a type for each operand, and one result}}
  %0 = expr.apply "+"(%x, %x) : (!expr.value) -> !expr.value
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{result may be '!expr.value<real>', which '!expr.value<integer>' does not hold}}
  %0 = expr.constant <"0.25"> : !expr.value<integer>
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 -> !expr.value<integer> {
^bb0(%x: !expr.value<integer>):
  // expected-error @+1 {{result may be '!expr.value<integer|big>', which '!expr.value<integer>' does not hold}}
  %0 = expr.apply "+"(%x, %x) : (!expr.value<integer>, !expr.value<integer>) -> !expr.value<integer>
  expr.yield %x : !expr.value<integer>
}

// -----
expr.func @f "f(x)" captures 0 -> !expr.value<integer> {
^bb0(%x: !expr.value<integer>):
  // expected-error @+1 {{result may be '!expr.value<vector of integer>', which '!expr.value<vector of real>' does not hold}}
  %0 = expr.apply "{}"(%x) : (!expr.value<integer>) -> !expr.value<vector of real>
  expr.yield %x : !expr.value<integer>
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{result may be '!expr.value', which '!expr.value<real>' does not hold}}
  %0 = expr.widen %x : !expr.value -> !expr.value<real>
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{result may be '!expr.value', which '!expr.value<real>' does not hold}}
  %0 = expr.invoke %x() : (!expr.value) -> !expr.value<real>
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{result may be '!expr.value', which '!expr.value<real>' does not hold}}
  %0 = expr.get %x : !expr.value -> !expr.value<real>
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{result may be '!expr.value<internal>', which '!expr.value<real>' does not hold}}
  %0 = expr.box %x : !expr.value -> !expr.value<real>
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{result may be '!expr.value<boolean>', which '!expr.value<integer>' does not hold}}
  %0 = expr.is_function %x : !expr.value -> !expr.value<integer>
  expr.yield %x
}

// -----
expr.global @g
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{result may be '!expr.value<boolean>', which '!expr.value<integer>' does not hold}}
  %0 = expr.is_set @g : !expr.value<integer>
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{result may be '!expr.value<integer>', which '!expr.value<real>' does not hold}}
  %0 = expr.stamp : !expr.value<real>
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{result may be '!expr.value<real>', which '!expr.value<integer>' does not hold}}
  %0 = expr.foreign "g"() [] -> ["f64"] : () -> !expr.value<integer>
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{can round only a quotient}}
  %0 = expr.apply "*"(%x, %x) round floor
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 -> !expr.value<integer> {
^bb0(%x: !expr.value<real>):
  // expected-error @+1 {{gives '!expr.value<real>', but its expr.func gives '!expr.value<integer>'}}
  expr.yield %x : !expr.value<real>
}

// -----
expr.func @f "f(x)" captures 0 -> !expr.value<real> {
^bb0(%x: !expr.value<real>):
  %0 = expr.if %x : !expr.value<real> -> !expr.value {
    // expected-error @+1 {{gives '!expr.value<real>', but its expr.if gives '!expr.value'}}
    expr.yield %x : !expr.value<real>
  } else {
    expr.yield %x : !expr.value<real>
  }
  expr.yield %x : !expr.value<real>
}

// -----
// expected-error @+1 {{argument may be '!expr.value', which '!expr.value<real>' does not hold}}
expr.func @expr.main "" captures 0 -> !expr.value<real> {
^bb0(%x: !expr.value<real>):
  expr.yield %x : !expr.value<real>
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{cannot be part of an expr.func}}
  %0 = expr.bail
  expr.yield %x
}

// -----
expr.global @g : !expr.value<integer|real>
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{result may be '!expr.value<integer|real>', which '!expr.value<real>' does not hold}}
  %0 = expr.load @g : !expr.value<real>
  expr.yield %x
}

// -----
expr.global @g : !expr.value<real>
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{value may be '!expr.value', which '!expr.value<real>' does not hold}}
  expr.store @g = %x
  expr.yield %x
}

// -----
module attributes {expr.open = array<i64: 0, 0>} {
  // expected-error @+1 {{cannot have a type, since other modules store to it}}
  expr.global @g : !expr.value<real>
}

// -----
expr.func @g "g(x)" captures 0 -> !expr.value<integer> {
^bb0(%x: !expr.value<integer>):
  expr.yield %x : !expr.value<integer>
}
expr.func @f "f(x)" captures 0 -> !expr.value<real> {
^bb0(%x: !expr.value<real>):
  // expected-error @+1 {{but @g has the type '(!expr.value<integer>) -> !expr.value<integer>'}}
  %0 = expr.call @g(%x) : (!expr.value<real>) -> !expr.value<integer>
  expr.yield %x : !expr.value<real>
}

// -----
expr.func @g "g(x)" captures 0 -> !expr.value<vector of real> {
^bb0(%x: !expr.value<vector of real>):
  expr.yield %x : !expr.value<vector of real>
}
expr.func @f "f(x)" captures 0 -> !expr.value<vector> {
^bb0(%x: !expr.value<vector>):
  // expected-error @+1 {{cannot tell by its tag whether '!expr.value<vector>' is the '!expr.value<vector of real>' that @g takes}}
  %0 = expr.call @f(%x) or @g : (!expr.value<vector>) -> !expr.value<vector>
  expr.yield %x : !expr.value<vector>
}

// -----
expr.func @g "g(x)" captures 0 -> !expr.value<real> {
^bb0(%x: !expr.value<real>):
  expr.yield %x : !expr.value<real>
}
expr.func @f "f(x)" captures 0 -> !expr.value<integer|big> {
^bb0(%x: !expr.value<integer|big>):
  // expected-error @+1 {{result may be '!expr.value<real>', which '!expr.value<integer|big>' does not hold}}
  %0 = expr.call @f(%x) or @g : (!expr.value<integer|big>) -> !expr.value<integer|big>
  expr.yield %x : !expr.value<integer|big>
}

// -----
expr.func @g "g(x)" captures 0 -> !expr.value<integer> attributes {sym_visibility = "private"} {
^bb0(%x: !expr.value<integer>):
  expr.yield %x : !expr.value<integer>
}
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{must name a narrow clone that is public}}
  %0 = expr.call @f(%x) or @g
  expr.yield %x
}

// -----
expr.func @g "g(x)" captures 0 -> !expr.value<real> {
^bb0(%x: !expr.value<real>):
  expr.yield %x : !expr.value<real>
}
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{argument may be '!expr.value', which '!expr.value<real>' does not hold}}
  %0 = expr.closure @g()
  expr.yield %x
}

// -----
expr.func @g "g()" captures 1 -> !expr.value<real> {
^bb0(%k: !expr.value<real>):
  expr.yield %k : !expr.value<real>
}
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{capture may be '!expr.value', which '!expr.value<real>' does not hold}}
  %0 = expr.closure @g(%x)
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{result may be '!expr.value<function @f>', which '!expr.value<function @g>' does not hold}}
  %0 = expr.closure @f() : () -> !expr.value<function @g>
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{must be given a known function that has this capture}}
  %0 = expr.capture %x[0]
  expr.yield %x
}

// -----
expr.func @g "g()" captures 1 -> !expr.value<real> {
^bb0(%k: !expr.value<real>):
  expr.yield %k : !expr.value<real>
}
expr.func @f "f(x)" captures 0 -> !expr.value<function @g> {
^bb0(%x: !expr.value<function @g>):
  // expected-error @+1 {{must be given a known function that has this capture}}
  %0 = expr.capture %x[1] : !expr.value<function @g> -> !expr.value
  expr.yield %x : !expr.value<function @g>
}

// -----
expr.func @g "g()" captures 1 -> !expr.value<real> {
^bb0(%k: !expr.value<real>):
  expr.yield %k : !expr.value<real>
}
expr.func @f "f(x)" captures 0 -> !expr.value<function @g> {
^bb0(%x: !expr.value<function @g>):
  // expected-error @+1 {{result may be '!expr.value<real>', which '!expr.value<integer>' does not hold}}
  %0 = expr.capture %x[0] : !expr.value<function @g> -> !expr.value<integer>
  expr.yield %x : !expr.value<function @g>
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  %0 = expr.gather () {
    // expected-error @+1 {{must be the last op of its block}}
    expr.emit %x
    expr.emit %x
  }
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  %0 = expr.gather () {
    // expected-error @+1 {{must be the last op of its block}}
    expr.when %x {
    }
    expr.emit %x
  }
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  %0 = expr.gather () {
    // expected-error @+1 {{must be the last op of its block}}
    expr.for %x {
    ^bb0(%each: !expr.value):
    }
    expr.emit %x
  }
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{result may be '!expr.value<vector>', which '!expr.value<vector of real>' does not hold}}
  %0 = expr.gather () : () -> !expr.value<vector of real> {
    expr.emit %x
  }
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 -> !expr.value<integer> {
^bb0(%x: !expr.value<integer>):
  %half = expr.constant <"0.5"> : !expr.value<real>
  // expected-error @+1 {{result may be '!expr.value<integer|real>', which '!expr.value<integer>' does not hold}}
  %0 = expr.gather "reduce"(%x) : (!expr.value<integer>) -> !expr.value<integer> {
    expr.emit %half : !expr.value<real>
  }
  expr.yield %x : !expr.value<integer>
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  %0 = expr.gather "reduce"(%x) {
    // expected-error @+1 {{result may be '!expr.value', which '!expr.value<integer>' does not hold}}
    %1 = expr.so_far : !expr.value<integer>
    expr.emit %x
  }
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 -> !expr.value<vector of real> {
^bb0(%x: !expr.value<vector of real>):
  %0 = expr.gather () {
    // expected-error @+1 {{element may be '!expr.value<real>', which '!expr.value<integer>' does not hold}}
    expr.for %x : !expr.value<vector of real> {
    ^bb0(%each: !expr.value<integer>):
      expr.emit %each : !expr.value<integer>
    }
  }
  expr.yield %x : !expr.value<vector of real>
}

// -----
expr.kernel @k -> !expr.value<real> {
^bb0(%x: !expr.value<real>):
  expr.yield %x : !expr.value<real>
}
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  %0 = expr.gather () {
    // expected-error @+1 {{must name an expr.kernel that takes the uniforms and an element}}
    expr.for %x kernel @k uniforms(%x : !expr.value) {
    ^bb0(%each: !expr.value):
      expr.emit %each
    }
  }
  expr.yield %x
}

// -----
expr.kernel @k -> !expr.value<real> {
^bb0(%x: !expr.value<real>):
  expr.yield %x : !expr.value<real>
}
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  %0 = expr.gather "reduce"(%x) {
    // expected-error @+1 {{can have a kernel only if it emits a real for each element, and not to a fold}}
    expr.for %x kernel @k {
    ^bb0(%each: !expr.value):
      expr.emit %each
    }
  }
  expr.yield %x
}

// -----
expr.func @f "f(x)" captures 0 {
^bb0(%x: !expr.value):
  // expected-error @+1 {{must name an expr.speculative_func with this many arguments}}
  %0 = expr.speculate @f(%x) {
    expr.yield %x
  }
  expr.yield %x
}

// -----
expr.speculative_func @s -> !expr.value<integer> {
^bb0(%x: !expr.value<integer>):
  expr.yield %x : !expr.value<integer>
}
expr.func @f "f(x)" captures 0 -> !expr.value<real> {
^bb0(%x: !expr.value<real>):
  // expected-error @+1 {{result may be '!expr.value<integer>', which '!expr.value<real>' does not hold}}
  %0 = expr.speculate @s(%x) : (!expr.value<real>) -> !expr.value<real> {
    expr.yield %x : !expr.value<real>
  }
  expr.yield %x : !expr.value<real>
}

// -----
// expected-error @+1 {{must take values, and give one that fits a register}}
expr.speculative_func @s -> !expr.value<string> {
^bb0(%x: !expr.value<string>):
  expr.yield %x : !expr.value<string>
}

// -----
expr.global @g
expr.speculative_func @s -> !expr.value<integer> {
^bb0(%x: !expr.value<integer>):
  // expected-error @+1 {{cannot be part of an expr.speculative_func}}
  expr.store @g = %x : !expr.value<integer>
  expr.yield %x : !expr.value<integer>
}

// -----
expr.speculative_func @s -> !expr.value<integer> {
^bb0(%x: !expr.value<integer>, %y: !expr.value):
  // expected-error @+1 {{must have a condition that fits a register}}
  %0 = expr.if %y {
    expr.yield %y
  } else {
    expr.yield %y
  }
  expr.yield %x : !expr.value<integer>
}

// -----
expr.speculative_func @s -> !expr.value<integer> {
^bb0(%x: !expr.value<integer>, %y: !expr.value):
  // expected-error @+1 {{result may be '!expr.value<vector>', which '!expr.value<vector of real>' does not hold}}
  %0 = expr.narrow %y : !expr.value -> !expr.value<vector of real>
  expr.yield %x : !expr.value<integer>
}

// -----
expr.speculative_func @s -> !expr.value<integer> {
^bb0(%x: !expr.value<integer>):
  // expected-error @+1 {{must call no function, and give a value that fits a register}}
  %0 = expr.try_apply "+"(%x, %x) : (!expr.value<integer>, !expr.value<integer>) -> !expr.value<integer|big>
  expr.yield %x : !expr.value<integer>
}

// -----
expr.speculative_func @s -> !expr.value<integer> {
^bb0(%x: !expr.value<integer>):
  // expected-error @+1 {{must call no function, and give a value that fits a register}}
  %0 = expr.try_apply "@"(%x, %x) : (!expr.value<integer>, !expr.value<integer>) -> !expr.value<integer>
  expr.yield %x : !expr.value<integer>
}

// -----
expr.speculative_func @s -> !expr.value<integer> {
^bb0(%x: !expr.value<integer>):
  // expected-error @+1 {{but @s has the type '(!expr.value<integer>) -> !expr.value<integer>'}}
  %0 = expr.try_call @s(%x) : (!expr.value<integer>) -> !expr.value<real>
  expr.yield %x : !expr.value<integer>
}

// -----
expr.speculative_func @s -> !expr.value<integer> {
^bb0(%x: !expr.value<integer>):
  // expected-error @+1 {{must name a reduction that can take what is emitted in a register}}
  %0 = expr.try_gather "none"() {
    expr.emit %x : !expr.value<integer>
  }
  expr.yield %x : !expr.value<integer>
}

// -----
expr.speculative_func @s -> !expr.value<integer> {
^bb0(%x: !expr.value<integer>, %y: !expr.value):
  // expected-error @+1 {{must name a reduction that can take what is emitted in a register}}
  %0 = expr.try_gather "sum"() {
    expr.emit %y
  }
  expr.yield %x : !expr.value<integer>
}

// -----
expr.speculative_func @s -> !expr.value<integer> {
^bb0(%x: !expr.value<integer>):
  // expected-error @+1 {{result may be '!expr.value<integer>', which '!expr.value<real>' does not hold}}
  %0 = expr.try_gather "sum"() : () -> !expr.value<real> {
    expr.emit %x : !expr.value<integer>
  }
  expr.yield %x : !expr.value<integer>
}

// -----
expr.speculative_func @s -> !expr.value<integer> {
^bb0(%x: !expr.value<integer>, %y: !expr.value<vector of real>):
  %0 = expr.try_gather "sum"() {
    // expected-error @+1 {{element may be '!expr.value<real>', which '!expr.value<integer>' does not hold}}
    expr.try_for %y : !expr.value<vector of real> {
    ^bb0(%each: !expr.value<integer>):
      expr.emit %each : !expr.value<integer>
    }
  }
  expr.yield %x : !expr.value<integer>
}

// -----
expr.speculative_func @s -> !expr.value<integer> {
^bb0(%x: !expr.value<integer>, %y: !expr.value):
  %0 = expr.try_gather "sum"() {
    // expected-error @+1 {{must have integers for its bounds and step}}
    expr.try_count %y to %y step %y {
    ^bb0(%each: !expr.value<integer>):
      expr.emit %each : !expr.value<integer>
    }
  }
  expr.yield %x : !expr.value<integer>
}

// -----
// expected-error @+1 {{must take reals, or for a loop integers too, and give a real}}
expr.kernel @k -> !expr.value<integer> {
^bb0(%x: !expr.value<integer>):
  expr.yield %x : !expr.value<integer>
}

// -----
// expected-error @+1 {{must take reals, or for a loop integers too, and give a real}}
expr.kernel @k formula -> !expr.value<real> {
^bb0(%n: !expr.value<integer>, %x: !expr.value<real>):
  expr.yield %x : !expr.value<real>
}

// -----
expr.kernel @k -> !expr.value<real> {
^bb0(%x: !expr.value<real>):
  // expected-error @+1 {{cannot be part of an expr.kernel}}
  %0 = expr.constant <"1/3">
  expr.yield %x : !expr.value<real>
}

// -----
expr.kernel @k -> !expr.value<real> {
^bb0(%x: !expr.value<real>):
  // expected-error @+1 {{must name a built-in that takes this many arguments}}
  %0 = expr.lane_apply "+"(%x) : (!expr.value<real>) -> !expr.value<real>
  expr.yield %x : !expr.value<real>
}
