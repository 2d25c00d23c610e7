// RUN: toolc-opt %s --split-input-file --expr-fuse | toolc-opt --split-input-file | FileCheck %s

// With no function that assigns, nothing need be asked as the program runs.
// CHECK-LABEL: expr.func @take "" captures 0 {
// CHECK: %[[N:.*]] = expr.constant
// CHECK-NEXT: expr.gather "take"(%[[N]]) stops {
// CHECK-NOT: expr.apply
expr.func @take "" captures 0 {
^bb0(%p: !expr.value, %xs: !expr.value):
  %0 = expr.apply "filter"(%p, %xs)
  %n = expr.constant <"5">
  %1 = expr.apply "take"(%0, %n)
  expr.yield %1
}

// CHECK-LABEL: expr.func @rows
// CHECK: expr.gather "first"() stops rows {
// CHECK-NOT: expr.apply
expr.func @rows "" captures 0 {
^bb0(%f: !expr.value, %xs: !expr.value):
  %0 = expr.apply "map"(%f, %xs)
  %1 = expr.apply "[;]"(%0)
  %2 = expr.apply "first"(%1)
  expr.yield %2
}

// -----

expr.global @last
expr.global @test

// `take` then reads its count after the whole loop, as it is written.
// CHECK-LABEL: expr.func @assigns "" captures 0 {
// CHECK: %[[ALL:.*]] = expr.gather() {
// CHECK: expr.load @last
// CHECK-NEXT: expr.apply "take"(%[[ALL]],
expr.func @assigns "" captures 0 {
^bb0(%xs: !expr.value):
  %0 = expr.gather() {
    expr.for %xs {
    ^bb0(%x: !expr.value):
      expr.store @last = %x
      expr.emit %x
    }
  }
  %n = expr.load @last
  %1 = expr.apply "take"(%0, %n)
  expr.yield %1
}

// The lambda is looked into, and so is not among the operands.
// CHECK-LABEL: expr.func @asks "" captures 0 only_reads [@test] {
// CHECK-NEXT: ^bb0(%[[K:.*]]: !expr.value, %[[XS:.*]]: !expr.value):
// CHECK: %[[MAY:.*]] = expr.may_assign (%[[XS]], %[[K]]) [@test]
// CHECK-NEXT: expr.if %[[MAY]] {
// CHECK-NEXT: expr.gather "any"() {
// CHECK: } else {
// CHECK-NEXT: expr.gather "any"() stops {
expr.func @asks "" captures 0 {
^bb0(%k: !expr.value, %xs: !expr.value):
  %f = expr.closure @lambda(%k)
  %0 = expr.apply "map"(%f, %xs)
  %1 = expr.apply "any"(%0)
  expr.yield %1
}

// CHECK-LABEL: expr.func @lambda "" captures 1 only_reads [@test] {
expr.func @lambda "" captures 1 {
^bb0(%k: !expr.value, %x: !expr.value):
  %test = expr.load @test
  %0 = expr.invoke %test(%k, %x)
  expr.yield %0
}

// CHECK-LABEL: expr.func @calls_nothing
// CHECK-NOT: expr.may_assign
// CHECK: expr.gather "all"() stops {
expr.func @calls_nothing "" captures 0 {
^bb0(%xs: !expr.value):
  %0 = expr.gather() {
    expr.for %xs {
    ^bb0(%x: !expr.value):
      expr.emit %x
    }
  }
  %1 = expr.apply "all"(%0)
  expr.yield %1
}
