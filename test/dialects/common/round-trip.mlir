// Every op reads back as it prints, in the custom form, the generic form and bytecode.
// RUN: toolc-opt %s | toolc-opt | FileCheck %s
// RUN: toolc-opt %s --mlir-print-op-generic | toolc-opt | FileCheck %s
// RUN: toolc-opt %s --emit-bytecode | toolc-opt | FileCheck %s

// CHECK-LABEL: @checks
func.func @checks(%ok: i1, %x: i64, %y: f64) -> (i64, f64) {
  // CHECK-NEXT: common.check %arg0 else {
  // CHECK-NEXT:   common.exit %arg1, %arg2 : i64, f64
  // CHECK-NEXT: }
  common.check %ok else { common.exit %x, %y : i64, f64 }
  // CHECK-NEXT: common.check %arg0 else {
  // CHECK-NEXT:   common.unreachable
  // CHECK-NEXT: } {hazard = "division by zero"}
  common.check %ok else { common.unreachable } {hazard = "division by zero"}
  // CHECK-NEXT: common.check %arg0 else {
  // CHECK-NEXT:   common.resume{{$}}
  // CHECK-NEXT: }
  common.check %ok else { common.resume }
  // CHECK-NEXT: %0:2 = common.check %arg0 pass(%arg1, %arg2 : i64, f64) else {
  // CHECK-NEXT:   common.resume %arg1, %arg2 : i64, f64
  %0:2 = common.check %ok pass(%x, %y : i64, f64) else { common.resume %x, %y : i64, f64 }
  return %0#0, %0#1 : i64, f64
}

// CHECK-LABEL: @math
func.func @math(%x: f64, %lanes: vector<8xf64>) {
  // CHECK-NEXT: common.math pow(%arg0, %arg0) : f64
  %0 = common.math pow(%x, %x) : f64
  // CHECK-NEXT: common.math log(%arg1) : vector<8xf64>
  %1 = common.math log(%lanes) : vector<8xf64>
  return
}

func.func private @row(f64, f64) -> (i64, f64)
func.func private @nothing() -> i64

// CHECK-LABEL: @maps
func.func @maps(%n: i64, %scale: f64, %in: !llvm.ptr, %out: !llvm.ptr, %statuses: !llvm.ptr) {
  // CHECK-NEXT: common.map @row rows %arg0 uniforms(%arg1 : f64) inputs(%arg2) outputs(%arg3) status %arg4
  %0 = common.map @row rows %n uniforms(%scale : f64) inputs(%in) outputs(%out) status %statuses
  // CHECK-NEXT: common.map @nothing rows %arg0 inputs() outputs(){{$}}
  %1 = common.map @nothing rows %n inputs() outputs()
  return
}
