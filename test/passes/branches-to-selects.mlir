// RUN: toolc-opt %s --branches-to-selects | FileCheck %s
// RUN: toolc-opt %s --branches-to-selects=max-ops=2 | FileCheck %s --check-prefix=SMALL

// CHECK-LABEL: @both_arms
// CHECK: %[[NOT:.*]] = arith.xori %arg0, %true
// CHECK: %[[HALF:.*]] = arith.divsi
// CHECK: %[[A:.*]] = llvm.freeze %arg1
// CHECK: common.check %[[A]]
// CHECK-NEXT: common.check %[[NOT]]
// CHECK-NEXT: common.exit
// CHECK: common.resume
// CHECK: %[[B:.*]] = llvm.freeze %arg2
// CHECK: common.check %[[B]]
// CHECK-NEXT: common.check %arg0
// CHECK-NEXT: common.unreachable
// CHECK: arith.select %arg0, %[[HALF]], %arg3
// CHECK-NOT: scf.if
// SMALL-LABEL: @both_arms
// SMALL-NOT: arith.select
// SMALL: return
func.func @both_arms(%taken: i1, %a: i1, %b: i1, %x: i64) -> i64 {
  %two = arith.constant 2 : i64
  %0 = scf.if %taken -> i64 {
    %half = arith.divsi %x, %two : i64
    common.check %a else { common.exit %two : i64 }
    scf.yield %half : i64
  } else {
    common.check %b else { common.unreachable }
    scf.yield %x : i64
  }
  return %0 : i64
}

// A division that only its check makes safe stays where it is.
// CHECK-LABEL: @guarded_division
// CHECK-NEXT: scf.if
func.func @guarded_division(%taken: i1, %safe: i1, %x: i64, %y: i64) -> i64 {
  %0 = scf.if %taken -> i64 {
    common.check %safe else { common.unreachable }
    %q = arith.divsi %x, %y : i64
    scf.yield %q : i64
  } else {
    scf.yield %x : i64
  }
  return %0 : i64
}

// CHECK-LABEL: @load
// CHECK-NEXT: scf.if
func.func @load(%taken: i1, %safe: i1, %x: i64, %p: !llvm.ptr) -> i64 {
  %0 = scf.if %taken -> i64 {
    common.check %safe else { common.unreachable }
    %v = llvm.load %p : !llvm.ptr -> i64
    scf.yield %v : i64
  } else {
    scf.yield %x : i64
  }
  return %0 : i64
}
