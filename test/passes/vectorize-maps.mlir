// RUN: toolc-opt %s --vectorize-maps=lanes=4 | FileCheck %s --implicit-check-not=common.map
// RUN: toolc-opt %s --vectorize-maps=lanes=1 | FileCheck %s --check-prefix=SCALAR

// SCALAR-NOT: vector<

func.func private @logarithm(%x: f64) -> (i64, f64) {
  %zero = arith.constant 0.0 : f64
  %passed = arith.constant 0 : i64
  %failed = arith.constant 1 : i64
  %positive = arith.cmpf ogt, %x, %zero : f64
  common.check %positive else { common.exit %failed, %zero : i64, f64 }
  %y = common.math log(%x) : f64
  return %passed, %y : i64, f64
}

// CHECK-LABEL: func.func @batch
// CHECK-NOT: common.check
// CHECK: common.math log({{.*}}) : vector<4xf64>
// CHECK: call @logarithm
func.func @batch(%n: i64, %in: !llvm.ptr, %out: !llvm.ptr, %status: !llvm.ptr) -> i64 {
  %0 = common.map @logarithm rows %n inputs(%in) outputs(%out) status %status
  return %0 : i64
}

func.func private @effect()
func.func private @impure(%x: f64) -> (i64, f64) {
  %passed = arith.constant 0 : i64
  call @effect() : () -> ()
  return %passed, %x : i64, f64
}

// CHECK-LABEL: func.func @scalar_only
// CHECK-NOT: vector<
// CHECK: call @impure
func.func @scalar_only(%n: i64, %in: !llvm.ptr, %out: !llvm.ptr) -> i64 {
  %0 = common.map @impure rows %n inputs(%in) outputs(%out)
  return %0 : i64
}
