// RUN: toolc-opt %s --expr-fuse | FileCheck %s

// sum(map(f, filter(p, {y for y in ys}))) is one loop, and makes no vector.
// CHECK-LABEL: expr.func @chain
// CHECK-NEXT: ^bb0(%[[F:.*]]: !expr.value, %[[P:.*]]: !expr.value, %[[YS:.*]]: !expr.value):
// CHECK-NEXT: %[[SUM:.*]] = expr.gather "sum"() {
// CHECK-NEXT:   expr.for %[[YS]] {
// CHECK-NEXT:   ^bb0(%[[Y:.*]]: !expr.value):
// CHECK-NEXT:     %[[KEPT:.*]] = expr.invoke %[[P]](%[[Y]])
// CHECK-NEXT:     expr.when %[[KEPT]] {
// CHECK-NEXT:       %[[MAPPED:.*]] = expr.invoke %[[F]](%[[Y]])
// CHECK-NEXT:       expr.emit %[[MAPPED]]
// CHECK-NOT: expr.gather
// CHECK: expr.yield %[[SUM]]
expr.func @chain "" captures 0 {
^bb0(%f: !expr.value, %p: !expr.value, %ys: !expr.value):
  %0 = expr.gather () {
    expr.for %ys {
    ^bb0(%y: !expr.value):
      expr.emit %y
    }
  }
  %1 = expr.apply "filter"(%p, %0)
  %2 = expr.apply "map"(%f, %1)
  %3 = expr.apply "sum"(%2)
  expr.yield %3
}

// CHECK-LABEL: expr.func @fold
// CHECK: expr.gather "reduce"(%arg2) {
// CHECK: %[[BEFORE:.*]] = expr.so_far
// CHECK-NEXT: expr.invoke %arg0(%[[BEFORE]], %arg3)
expr.func @fold "" captures 0 {
^bb0(%f: !expr.value, %xs: !expr.value, %first: !expr.value):
  %0 = expr.apply "reduce"(%f, %xs, %first)
  expr.yield %0
}

// A vector with two uses is made.
// CHECK-LABEL: expr.func @shared
// CHECK: %[[VECTOR:.*]] = expr.gather() {
// CHECK: expr.apply "sum"(%[[VECTOR]])
expr.func @shared "" captures 0 {
^bb0(%f: !expr.value, %xs: !expr.value):
  %0 = expr.apply "map"(%f, %xs)
  %1 = expr.apply "sum"(%0)
  expr.yield %0
}
