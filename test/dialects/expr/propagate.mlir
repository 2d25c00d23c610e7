// RUN: toolc-opt %s --split-input-file --expr-propagate | FileCheck %s

// x := 1/3; x := x + 1; if(x > 1, x + 1, undefined)
// CHECK-LABEL: expr.func @expr.main
// CHECK-NEXT: %[[RESULT:.*]] = expr.constant <"7/3">
// CHECK-NEXT: expr.yield %[[RESULT]]
expr.global @x
expr.func @expr.main "" captures 0 {
  %one = expr.constant <"1">
  %third = expr.constant <"1/3">
  expr.store @x = %third
  %0 = expr.load @x
  %1 = expr.apply "+"(%0, %one)
  expr.store @x = %1
  %2 = expr.load @x
  %3 = expr.apply ">"(%2, %one)
  %4 = expr.if %3 {
    %5 = expr.apply "+"(%2, %one)
    expr.yield %5
  } else {
    %5 = expr.fail "undefined_name" ""
    expr.yield %5
  }
  expr.yield %4
}

// -----
// A function sees the value of a global only if that is stored to once.
// CHECK-LABEL: expr.func @f
// CHECK-NEXT: %[[ONCE:.*]] = expr.constant <"2">
// CHECK-NEXT: %[[TWICE:.*]] = expr.load @twice
// CHECK-NEXT: expr.apply "+"(%[[ONCE]], %[[TWICE]])
expr.global @once
expr.global @twice
expr.func @expr.main "" captures 0 {
  %two = expr.constant <"2">
  expr.store @once = %two
  expr.store @twice = %two
  %f = expr.closure @f()
  %0 = expr.invoke %f()
  expr.store @twice = %0
  expr.yield %0
}
expr.func @f "f()" captures 0 {
  %0 = expr.load @once
  %1 = expr.load @twice
  %2 = expr.apply "+"(%0, %1)
  expr.yield %2
}
