// RUN: toolc-opt %s --split-input-file --expr-speculate | FileCheck %s
// A second run changes nothing.
// RUN: toolc-opt %s --split-input-file --expr-speculate > %t.mlir
// RUN: toolc-opt %t.mlir --split-input-file --expr-speculate | FileCheck %s

// f(n) := if(n, n + f(n), 0.5). The result is found to be a real, though the
// call comes before anything says so.
// CHECK-LABEL: expr.func @expr.main
// CHECK: expr.speculate call @f.speculative(%0) : (!expr.value<integer>) -> !expr.value {
// CHECK-NEXT: expr.call @f(%1)
// CHECK: expr.speculative_func @f.speculative -> !expr.value<real> {
// CHECK-NEXT: ^bb0(%arg0: !expr.value<integer>):
// CHECK: %[[REST:.*]] = expr.try_call @f.speculative(%arg0) : (!expr.value<integer>) -> !expr.value<real>
// CHECK-NEXT: expr.try_apply "+"(%arg0, %[[REST]]) : {{.*}} -> !expr.value<real>
expr.func @expr.main "" captures 0 {
  %0 = expr.constant <"9"> : !expr.value<integer>
  %1 = expr.widen %0 : !expr.value<integer> -> !expr.value
  %2 = expr.call @f(%1)
  expr.yield %2
}
expr.func @f "f(n)" captures 0 cold {
^bb0(%n: !expr.value):
  %0 = expr.if %n {
    %1 = expr.call @f(%n)
    %2 = expr.apply "+"(%n, %1)
    expr.yield %2
  } else {
    %1 = expr.constant <"0.5">
    expr.yield %1
  }
  expr.yield %0
}

// -----
// sum({if(k, k * k, x := k) for k in 1..n}). The range is not made, and the branch
// with an effect bails out.
// CHECK-LABEL: expr.func @squares
// CHECK: expr.speculate @squares.speculative(%arg0) : (!expr.value<integer|big>) -> !expr.value {
// CHECK-NEXT: expr.gather "sum"
// CHECK: expr.speculative_func @squares.speculative -> !expr.value<integer> {
// CHECK-NEXT: ^bb0(%arg0: !expr.value<integer>):
// CHECK-NEXT: expr.try_gather "sum"() : () -> !expr.value<integer>
// CHECK-NOT: ".."
// CHECK: expr.try_count %{{.*}} to %arg0 step
// CHECK: expr.try_apply "*"(%arg1, %arg1) : {{.*}} -> !expr.value<integer>
// CHECK: } else {
// CHECK-NEXT: expr.bail
expr.global @x
expr.func @squares "" captures 0 {
^bb0(%n: !expr.value<integer|big>):
  %one = expr.constant <"1">
  %sum = expr.gather "sum"() {
    %range = expr.apply ".."(%one, %n) : (!expr.value, !expr.value<integer|big>) -> !expr.value
    expr.for %range {
    ^bb0(%k: !expr.value):
      %0 = expr.if %k {
        %1 = expr.apply "*"(%k, %k)
        expr.yield %1
      } else {
        expr.store @x = %k
        expr.yield %k
      }
      expr.emit %0
    }
  }
  expr.yield %sum
}

// -----
// A fold that starts as an integer and goes on as a real holds either.
// CHECK-LABEL: expr.speculative_func @halve.speculative -> !expr.value<integer|real> {
// CHECK: expr.try_for
// CHECK: expr.so_far : !expr.value<integer|real>
expr.func @halve "" captures 0 {
^bb0(%xs: !expr.value):
  %one = expr.constant <"1">
  %half = expr.constant <"0.5">
  %0 = expr.gather "reduce"(%one) {
    expr.for %xs {
    ^bb0(%x: !expr.value):
      %1 = expr.so_far
      %2 = expr.apply "*"(%1, %half)
      expr.emit %2
    }
  }
  expr.yield %0
}

// -----
// Left alone: a loop that makes a vector, one that always has an effect, and a
// call that neither loops nor recurses.
// CHECK-LABEL: expr.func @refused
// CHECK-NOT: expr.specul
expr.global @x
expr.func @refused "" captures 0 {
^bb0(%xs: !expr.value):
  %0 = expr.gather () {
    expr.for %xs {
    ^bb0(%x: !expr.value):
      expr.emit %x
    }
  }
  %1 = expr.gather "sum"() {
    expr.for %xs {
    ^bb0(%x: !expr.value):
      expr.store @x = %x
      expr.emit %x
    }
  }
  %2 = expr.call @same(%1)
  expr.yield %2
}
expr.func @same "" captures 0 {
^bb0(%x: !expr.value):
  expr.yield %x
}
