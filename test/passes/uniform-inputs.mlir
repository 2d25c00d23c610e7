// RUN: toolc-opt %s --uniform-inputs=inputs=2,0 | FileCheck %s
// RUN: toolc-opt %s --uniform-inputs=inputs=3 --verify-diagnostics

// CHECK-LABEL: func.func private @row(%arg0: f64, %arg1: f64, %arg2: i64)
func.func private @row(%a: f64, %b: f64, %status: i64) -> (i64, f64) {
  %0 = arith.divf %a, %b : f64
  return %status, %0 : i64, f64
}

// CHECK-LABEL: func.func @batch
// CHECK-NEXT: %0 = llvm.load %arg1 : !llvm.ptr -> f64
// CHECK-NEXT: %1 = llvm.load %arg3 : !llvm.ptr -> i64
// CHECK-NEXT: common.map @[[COPY:.*]] rows %arg0 uniforms(%0, %1 : f64, i64) inputs(%arg2) outputs(%arg4)
func.func @batch(%n: i64, %a: !llvm.ptr, %b: !llvm.ptr, %c: !llvm.ptr, %out: !llvm.ptr) -> i64 {
  // expected-error @+1 {{has no input 3}}
  %0 = common.map @row rows %n inputs(%a, %b, %c) outputs(%out)
  return %0 : i64
}

// CHECK: func.func private @[[COPY]](%arg0: f64, %arg1: i64, %arg2: f64)
// CHECK-NEXT: %0 = arith.divf %arg0, %arg2
// CHECK-NEXT: return %arg1, %0
