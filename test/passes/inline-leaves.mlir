// RUN: toolc-opt %s --inline-leaves | FileCheck %s
// RUN: toolc-opt %s --inline-leaves=max-ops=1 | FileCheck %s --check-prefix=SMALL

func.func private @leaf(%x: i64) -> i64 {
  %0 = arith.muli %x, %x : i64
  %1 = arith.addi %0, %x : i64
  return %1 : i64
}

func.func private @branch(%x: i64) -> i64 {
  %0 = call @branch(%x) : (i64) -> i64
  return %0 : i64
}

// Its exit would leave the caller.
func.func private @exits(%ok: i1, %x: i64) -> i64 {
  common.check %ok else { common.exit %x : i64 }
  return %x : i64
}

// CHECK-LABEL: @caller
// CHECK-NEXT: arith.muli
// CHECK-NEXT: arith.addi
// CHECK-NEXT: call @branch
// CHECK-NEXT: call @exits
// SMALL: call @leaf
func.func @caller(%ok: i1, %x: i64) -> i64 {
  %0 = call @leaf(%x) : (i64) -> i64
  %1 = call @branch(%0) : (i64) -> i64
  %2 = call @exits(%ok, %1) : (i1, i64) -> i64
  return %2 : i64
}
