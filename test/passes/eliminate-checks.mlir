// RUN: toolc-opt %s --pass-pipeline='builtin.module(func.func(eliminate-checks))' | FileCheck %s

// CHECK-LABEL: @implied_by_an_earlier_check
// CHECK: common.check
// CHECK-NOT: common.check
// CHECK: return
func.func @implied_by_an_earlier_check(%x: f64) {
  %zero = arith.constant 0.0 : f64
  %positive = arith.cmpf ogt, %x, %zero : f64
  common.check %positive else { common.exit }
  %nonzero = arith.cmpf une, %x, %zero : f64
  common.check %nonzero else { common.exit }
  return
}

// A NaN times itself is not at least zero.
// CHECK-LABEL: @may_be_nan
// CHECK: common.check
func.func @may_be_nan(%x: f64) {
  %zero = arith.constant 0.0 : f64
  %square = arith.mulf %x, %x : f64
  %ok = arith.cmpf oge, %square, %zero : f64
  common.check %ok else { common.exit }
  return
}

// CHECK-LABEL: @resuming_proves_nothing
// CHECK-COUNT-2: common.check
func.func @resuming_proves_nothing(%ok: i1) {
  common.check %ok else { common.resume }
  common.check %ok else { common.exit }
  return
}

// CHECK-LABEL: @narrowed_by_a_branch
// CHECK: scf.if
// CHECK-NOT: common.check
// CHECK: } else {
// CHECK: common.check
func.func @narrowed_by_a_branch(%n: i64) {
  %zero = arith.constant 0 : i64
  %positive = arith.cmpi sgt, %n, %zero : i64
  scf.if %positive {
    %nonzero = arith.cmpi ne, %n, %zero : i64
    common.check %nonzero else { common.exit }
  } else {
    %nonzero = arith.cmpi ne, %n, %zero : i64
    common.check %nonzero else { common.exit }
  }
  return
}

// CHECK-LABEL: @overflow
// CHECK: ssub.with.overflow
// CHECK-NOT: common.check
// CHECK: sadd.with.overflow
// CHECK: common.check
func.func @overflow(%n: i64) {
  %true = arith.constant true
  %one = arith.constant 1 : i64
  %positive = arith.cmpi sge, %n, %one : i64
  common.check %positive else { common.exit }
  %less = "llvm.intr.ssub.with.overflow"(%n, %one) : (i64, i64) -> !llvm.struct<(i64, i1)>
  %0 = llvm.extractvalue %less[1] : !llvm.struct<(i64, i1)>
  %1 = arith.xori %0, %true : i1
  common.check %1 else { common.exit }
  %more = "llvm.intr.sadd.with.overflow"(%n, %one) : (i64, i64) -> !llvm.struct<(i64, i1)>
  %2 = llvm.extractvalue %more[1] : !llvm.struct<(i64, i1)>
  %3 = arith.xori %2, %true : i1
  common.check %3 else { common.exit }
  return
}
