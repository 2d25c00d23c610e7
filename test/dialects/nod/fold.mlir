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

!pair = !nod.struct<"pair" {a: i64, b: i64}>

// CHECK-LABEL: @reuses_a_repacked_struct
// CHECK-NEXT: nod.return %arg0
nod.func @reuses_a_repacked_struct(%p: !pair) -> !pair {
  %a = nod.field %p[0] : !pair -> i64
  %b = nod.field %p[1] : !pair -> i64
  %0 = nod.make (%a, %b) : !pair
  nod.return %0 : !pair
}

// CHECK-LABEL: @keeps_swapped_fields
// CHECK: nod.make
nod.func @keeps_swapped_fields(%p: !pair) -> !pair {
  %a = nod.field %p[0] : !pair -> i64
  %b = nod.field %p[1] : !pair -> i64
  %0 = nod.make (%b, %a) : !pair
  nod.return %0 : !pair
}

// CHECK-LABEL: @keeps_fields_of_two_structs
// CHECK: nod.make
nod.func @keeps_fields_of_two_structs(%p: !pair, %q: !pair) -> !pair {
  %a = nod.field %p[0] : !pair -> i64
  %b = nod.field %q[1] : !pair -> i64
  %0 = nod.make (%a, %b) : !pair
  nod.return %0 : !pair
}

// CHECK-LABEL: @joins_casts
// CHECK-NEXT: nod.bitcast %arg0 : !nod.ptr<i64> to f64
// CHECK-NEXT: nod.return
nod.func @joins_casts(%p: !nod.ptr<i64>) -> f64 {
  %0 = nod.bitcast %p : !nod.ptr<i64> to i64
  %1 = nod.bitcast %0 : i64 to f64
  nod.return %1 : f64
}
