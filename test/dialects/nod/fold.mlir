// RUN: toolc-opt %s --canonicalize | FileCheck %s

// CHECK-LABEL: @wraps
// CHECK-NEXT: arith.constant -9223372036854775808
nod.func @wraps() -> i64 {
  %max = arith.constant 9223372036854775807 : i64
  %one = arith.constant 1 : i64
  %minus = arith.constant -1 : i64
  %min = nod.add %max, %one : i64
  %0 = nod.div %min, %minus : i64
  nod.return %0 : i64
}

// CHECK-LABEL: @masks_the_shift
// CHECK-NEXT: arith.constant 2 :
nod.func @masks_the_shift() -> i64 {
  %one = arith.constant 1 : i64
  %count = arith.constant 65 : i64
  %0 = nod.lsl %one, %count : i64
  nod.return %0 : i64
}

// CHECK-LABEL: @keeps_an_unused_trap
// CHECK: nod.div
nod.func @keeps_an_unused_trap() -> i64 {
  %zero = arith.constant 0 : i64
  %0 = nod.div %zero, %zero : i64
  nod.return %zero : i64
}
