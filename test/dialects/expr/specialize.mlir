// RUN: toolc-opt %s --split-input-file --expr-specialize | FileCheck %s --implicit-check-not=expr.invoke
// A second run changes nothing.
// RUN: toolc-opt %s --split-input-file --expr-specialize --expr-specialize | FileCheck %s

// A function is cloned for each kind of argument. A sum may outgrow 64 bits, so
// its call gets a clone for small integers and a cold one for the rest.
// CHECK-LABEL: expr.func @expr.main "" captures 0 -> !expr.value<vector of integer|real|big>
// CHECK: expr.call @[[REAL:square[.0-9]*]](%{{.*}}) : (!expr.value<real>) -> !expr.value<real>
// CHECK: expr.call @[[WHOLE:square[.0-9]*]](%{{.*}}) or @[[SMALL:square[.0-9]*]] :
// CHECK: expr.func @[[REAL]] "square(x)" captures 0 -> !expr.value<real>
// CHECK: expr.func @[[WHOLE]] "square(x)" captures 0 cold -> !expr.value<integer|big>
// CHECK-NEXT: ^bb0(%arg0: !expr.value<integer|big>):
// CHECK: expr.func @[[SMALL]] "square(x)" captures 0 -> !expr.value<integer|big>
// CHECK-NEXT: ^bb0(%arg0: !expr.value<integer>):
expr.func @expr.main "" captures 0 {
  %f = expr.closure @square()
  %half = expr.constant <"0.5">
  %0 = expr.invoke %f(%half)
  %three = expr.constant <"3">
  %six = expr.apply "+"(%three, %three)
  %1 = expr.invoke %f(%six)
  %2 = expr.apply "{}"(%0, %1)
  expr.yield %2
}
expr.func @square "square(x)" captures 0 {
^bb0(%x: !expr.value):
  %0 = expr.apply "*"(%x, %x)
  expr.yield %0
}

// -----
// A global has the kinds of all that is stored to it, and branches are widened
// to one type.
// CHECK: expr.global @x : !expr.value<integer|real>
// CHECK: expr.if %{{.*}} : !expr.value<boolean> -> !expr.value<integer|real> {
// CHECK-NEXT: expr.widen %{{.*}} : !expr.value<integer> -> !expr.value<integer|real>
// CHECK: expr.widen %{{.*}} : !expr.value<real> -> !expr.value<integer|real>
// CHECK: expr.load @x : !expr.value<integer|real>
expr.global @x
expr.func @expr.main "" captures 0 {
  %one = expr.constant <"1">
  %half = expr.constant <"0.5">
  %isSet = expr.is_set @x
  %0 = expr.if %isSet {
    expr.yield %one
  } else {
    expr.yield %half
  }
  expr.store @x = %0
  %1 = expr.load @x
  expr.yield %1
}

// -----
// A closure that comes from a global is called directly, with its captures.
// CHECK: expr.global @g : !expr.value<function @add>
// CHECK: %[[K:.*]] = expr.capture %{{.*}}[0] : !expr.value<function @add> -> !expr.value<real>
// CHECK-NEXT: expr.call @add.{{[0-9]+}}(%[[K]], %{{.*}})
// CHECK: expr.func @add "add(x)" captures 1
// CHECK-NEXT: ^bb0(%arg0: !expr.value<real>, %arg1: !expr.value):
expr.global @g
expr.func @expr.main "" captures 0 {
  %half = expr.constant <"0.5">
  %0 = expr.closure @add(%half)
  expr.store @g = %0
  %1 = expr.load @g
  %2 = expr.invoke %1(%half)
  expr.yield %2
}
expr.func @add "add(x)" captures 1 {
^bb0(%k: !expr.value, %x: !expr.value):
  %0 = expr.apply "+"(%x, %k)
  expr.yield %0
}

// -----
// A quotient is rounded only if its one use would round it.
// CHECK: expr.apply "/"(%0, %0) round floor : {{.*}} -> !expr.value<integer|big|fraction>
// CHECK: expr.apply "/"(%0, %0) round nearest : {{.*}} -> !expr.value<integer|real|big|fraction>
// CHECK: expr.apply "/"(%0, %0) : {{.*}} -> !expr.value<integer|big|fraction>
expr.func @expr.main "" captures 0 {
  %n = expr.constant <"3">
  %half = expr.constant <"0.5">
  %0 = expr.apply "/"(%n, %n)
  %1 = expr.apply "floor"(%0)
  %2 = expr.apply "/"(%n, %n)
  %3 = expr.apply "*"(%2, %half)
  %4 = expr.apply "/"(%n, %n)
  %5 = expr.apply "*"(%4, %n)
  expr.yield %5
}
