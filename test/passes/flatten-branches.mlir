// RUN: toolc-opt %s --flatten-branches | FileCheck %s --implicit-check-not=scf.

func.func private @step(i64)

// CHECK-LABEL: @nested
// CHECK: arith.cmpi slt
// CHECK: cf.cond_br %arg0
// CHECK: call @step
// CHECK: arith.addi
// CHECK: cf.cond_br %arg0
// CHECK: call @step(%arg1)
func.func @nested(%ok: i1, %n: i64) {
  scf.for %i = %n to %n step %n : i64 {
    scf.if %ok { func.call @step(%i) : (i64) -> () }
  }
  scf.if %ok { func.call @step(%n) : (i64) -> () }
  return
}
