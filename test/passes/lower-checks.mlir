// RUN: toolc-opt %s --lower-checks | FileCheck %s

// CHECK-LABEL: @exit
// CHECK: cf.cond_br %arg0 weights({{.*}}), ^[[ON:bb[0-9]+]], ^[[COLD:bb[0-9]+]]
// CHECK: ^[[ON]]:
// CHECK-NEXT: return %arg1
// CHECK: ^[[COLD]]:
// CHECK-NEXT: return %arg2
func.func @exit(%ok: i1, %a: i64, %b: i64) -> i64 {
  common.check %ok else { common.exit %b : i64 }
  return %a : i64
}

// CHECK-LABEL: @resume
// CHECK: cf.cond_br %arg0 weights({{.*}}), ^[[ON:bb[0-9]+]](%arg1 : i64)
// CHECK: cf.br ^[[ON]](%arg2 : i64)
func.func @resume(%ok: i1, %a: i64, %b: i64) -> i64 {
  %0 = common.check %ok pass(%a : i64) else { common.resume %b : i64 }
  return %0 : i64
}

// CHECK-LABEL: @unreachable
// CHECK: return
// CHECK: llvm.unreachable
func.func @unreachable(%ok: i1) {
  common.check %ok else { common.unreachable }
  return
}
